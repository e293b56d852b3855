package io.slipcover.internal.engine;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.Resources;
import org.jspecify.annotations.Nullable;

/** Another product's rules, which choose and decorate pages in the place of Slipcover's own. */
public interface ForeignRules {
  /** The application without the other product's decorators, which are not layouts. */
  Resources ownFiles();

  /** Whether a file is one of those decorators, which may lie among the pages. */
  boolean isDecorator(String path);

  /** Does the work of {@link Engine#decorate}, for a page that no container stands behind. */
  Outcome decorate(
      Engine engine, PageRequest request, byte[] data, int length, @Nullable String charset);
}
