package io.slipcover.internal.view;

import java.time.Duration;
import javax.xml.transform.Source;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.lib.ResourceResolver;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;

/**
 * One run of a view. It is the run's resolver, which is how the functions that it calls find it.
 */
final class ViewRun implements ResourceResolver {
  final Documents documents;
  private final Duration limit;
  private final long started = System.nanoTime();
  private boolean overflowed;

  ViewRun(Documents documents, Duration limit) {
    this.documents = documents;
    this.limit = limit;
  }

  /** The run that a function is called in, or null if that is a layout's. */
  static @Nullable ViewRun of(XPathContext context) {
    return context.getResourceResolver() instanceof ViewRun run ? run : null;
  }

  @Override
  public Source resolve(ResourceRequest request) throws XPathException {
    return documents.resolve(request);
  }

  void checkTime() throws XPathException {
    if (System.nanoTime() - started > limit.toNanos()) {
      throw new XPathException(
          "The view was stopped after "
              + limit.toSeconds()
              + " s. Look for a loop or a recursion that does not end.");
    }
  }

  void noticeFailure(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      overflowed |=
          cause instanceof StackOverflowError || cause instanceof XPathException.StackOverflow;
    }
  }

  /** Whether the thread's stack was too small. */
  boolean hasOverflowed() {
    return overflowed;
  }
}
