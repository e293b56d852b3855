package io.slipcover.internal.servlet;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs every contract on one container, which has the usual application at /app and an unfiltered
 * one at /plain.
 */
@TestInstance(Lifecycle.PER_CLASS)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class ContractSuite {
  Deployed deployed;

  abstract Server container();

  /** The tests that cannot hold on this container, by their method's name, with the reason. */
  Map<String, String> exceptions() {
    return Map.of();
  }

  @BeforeAll
  void startContainer(@TempDir Path work) throws Exception {
    deployed = new Deployed(container(), work);
    deployed.deploy(
        "app",
        WebApp.USUAL,
        "WEB-INF/slipcover.xml",
        """
        <slipcover>
          <exclude path="/raw/*"/>
          <decorate header="X-Embedded: true" layout="none"/>
          <decorate path="/gone/* /dynamic/" layout="other"/>
        </slipcover>
        """,
        "raw/page.html",
        WebApp.page("raw"));
    deployed.deploy("plain", "");
  }

  @BeforeEach
  void skipExceptions(TestInfo test) {
    String reason = exceptions().get(test.getTestMethod().orElseThrow().getName());
    assumeTrue(reason == null, reason);
  }

  @AfterAll
  void stopContainer() throws Exception {
    deployed.stop();
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class CaptureTests extends CaptureContract {
    CaptureTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class DispatchTests extends DispatchContract {
    DispatchTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class AsyncTests extends AsyncContract {
    AsyncTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class HttpTests extends HttpContract {
    HttpTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class OperationsTests extends OperationsContract {
    OperationsTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class ProgrammableTests extends ProgrammableContract {
    ProgrammableTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class LinkedViewTests extends LinkedViewContract {
    LinkedViewTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class PartsTests extends PartsContract {
    PartsTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class CachingTests extends CachingContract {
    CachingTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class RefusalTests extends RefusalContract {
    RefusalTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class BrowsingTests extends BrowsingContract {
    BrowsingTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class IsolationTests extends IsolationContract {
    IsolationTests() {
      super(deployed);
    }
  }

  @Nested
  @TestInstance(Lifecycle.PER_CLASS)
  class ChainTests extends ChainContract {
    ChainTests() {
      super(deployed);
    }
  }
}
