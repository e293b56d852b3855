package io.slipcover.internal.view;

import org.jspecify.annotations.Nullable;

/**
 * All that a compiled view depends on but files. The text is part of it, so what a JSP wrote for
 * one visitor serves another only if it wrote the very same for them.
 *
 * @param context the application's path, which the URLs of a browser's stylesheet may start with
 * @param id that of the stylesheet's element, or nothing if that is the root
 * @param text what stands for the file, if a JSP wrote it or it is the data
 */
record ViewSource(String file, String context, String id, @Nullable String text) {
  static ViewSource of(String file) {
    return new ViewSource(file, "", "", null);
  }

  long length() {
    return (long) file.length()
        + context.length()
        + id.length()
        + (text == null ? 0 : text.length());
  }
}
