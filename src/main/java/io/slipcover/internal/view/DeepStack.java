package io.slipcover.internal.view;

import io.slipcover.internal.config.PageRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Runs a view on a thread whose stack holds the 3,000 nested calls that libxslt allows. What needs
 * the request is handed back to the request's own thread, where its container and its filters keep
 * their state.
 */
final class DeepStack {
  private static final long BYTES = 16 << 20;

  /** No limit on the heap covers these stacks. */
  private static final Semaphore STACKS = new Semaphore(4);

  private final BlockingQueue<Runnable> errands = new LinkedBlockingQueue<>();

  /** Does work on a new thread, and runs that thread's errands until it is done. */
  <T> T run(Supplier<T> work) {
    STACKS.acquireUninterruptibly();
    boolean interrupted = false;
    try {
      CompletableFuture<T> result =
          CompletableFuture.supplyAsync(
              work,
              task ->
                  new Thread(
                          null,
                          () -> {
                            task.run();
                            errands.add(() -> {});
                          },
                          "slipcover-deep-view",
                          BYTES)
                      .start());
      while (!result.isDone()) {
        try {
          errands.take().run();
        } catch (InterruptedException e) {
          // The work uses the request, so it must end first. Its time limit sees to that.
          interrupted = true;
        }
      }
      return valueOf(result);
    } finally {
      STACKS.release();
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** This request, for use by the work. */
  PageRequest relay(PageRequest request) {
    return new PageRequest(
        request.path(),
        request.contextPath(),
        request.query(),
        request.header(),
        request.layoutAttribute(),
        request.formEncoding(),
        () -> errand(request.locale()),
        () -> errand(() -> Optional.ofNullable(request.user().get())).orElse(null),
        request.refused(),
        request.navigation(),
        request.memory(),
        path -> {
          try {
            return errand(() -> include(request, path));
          } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
          }
        });
  }

  private static String include(PageRequest request, String path) {
    try {
      return request.includer().include(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private <T> T errand(Supplier<T> work) {
    return valueOf(CompletableFuture.supplyAsync(work, errands::add));
  }

  private static <T> T valueOf(CompletableFuture<T> result) {
    try {
      return result.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
