package io.slipcover.testing;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import net.jqwik.api.lifecycle.AroundPropertyHook;
import net.jqwik.api.lifecycle.PropagationMode;
import net.jqwik.api.lifecycle.PropertyExecutionResult;
import net.jqwik.api.lifecycle.PropertyExecutor;
import net.jqwik.api.lifecycle.PropertyLifecycleContext;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;

/** A timeout for dynamic tests and for jqwik's properties, which JUnit's own does not cover. */
public final class Deadline implements InvocationInterceptor, AroundPropertyHook {
  private static final Duration LIMIT = Duration.ofMinutes(10);

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext invocation, ExtensionContext context) {
    assertTimeoutPreemptively(
        LIMIT,
        () -> {
          test.proceed();
        });
  }

  @Override
  public PropagationMode propagateTo() {
    return PropagationMode.ALL_DESCENDANTS;
  }

  /** A property must run on jqwik's own thread, so only the end of the JVM can stop it. */
  @Override
  public PropertyExecutionResult aroundProperty(
      PropertyLifecycleContext context, PropertyExecutor property) {
    Thread runner = Thread.currentThread();
    Timer timer = new Timer(true);
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            AssertionError timeout = new AssertionError(context.extendedLabel() + " timed out");
            timeout.setStackTrace(runner.getStackTrace());
            timeout.printStackTrace();
            Runtime.getRuntime().halt(1);
          }
        },
        LIMIT.toMillis());
    try {
      return property.execute();
    } finally {
      timer.cancel();
    }
  }
}
