package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Struts 2 on Tomcat 9, with the filter between Struts' prepare and execute filters. */
@Timeout(600)
class StrutsIT {
  private static Launched tomcat;

  @BeforeAll
  static void start(@TempDir Path work) throws Exception {
    Path application = work.resolve("claims");
    Built.copy(Path.of("src/it/wars/struts/webapp"), application);
    Built.copy(Built.fetched("struts"), application.resolve("WEB-INF/lib"));
    Built.copy(WarIT.libraries("javax"), application.resolve("WEB-INF/lib"));
    Built.copyClass(ClaimAction.class, application.resolve("WEB-INF/classes"));
    tomcat = Tomcats.TOMCAT9.start(work, List.of(), application);
  }

  @AfterAll
  static void stop() {
    tomcat.close();
  }

  @Test
  void anUploadReachesTheAction() throws Exception {
    String form =
        """
        --cut
        Content-Disposition: form-data; name="receipt"; filename="receipt.txt"
        Content-Type: text/plain

        One anvil
        --cut--
        """;
    tomcat
        .send(
            tomcat
                .request("/claims/new.action", "Content-Type", "multipart/form-data; boundary=cut")
                .POST(HttpRequest.BodyPublishers.ofString(form.replace("\n", "\r\n"))))
        .isDecorated(200, "Claims", "Receipt: One anvil");
  }

  @Test
  void anActionIsDecoratedHoweverItsPathEndsAndAnswersItsValidator() throws Exception {
    Reply reply = tomcat.get("/claims/example.com").isDecorated(200, "Claims", "Receipt: none");
    assertThat(tomcat.get("/claims/example.com", "If-None-Match", reply.header("ETag")).status())
        .isEqualTo(304);
  }
}
