package io.slipcover.internal.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.Watched;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;

/**
 * A layout that runs for each request. Its output is read once and found again by its whole text,
 * so two visitors share a layout, and its plans, only if it is the same for both.
 */
final class JspLayout {
  private static final long MAX_CACHED_CHARS = 2_000_000;

  /** What a template holds besides its text, counted in characters. */
  private static final int OVERHEAD = 1000;

  private final Sources sources;
  private final Xslt xslt;
  private final String file;
  private final Stylesheet stylesheet;
  private final Cache<String, Watched<Template>> byOutput =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_CACHED_CHARS)
          .<String, Watched<Template>>weigher((output, template) -> OVERHEAD + output.length())
          .build();

  JspLayout(Sources sources, Xslt xslt, String file, Stylesheet stylesheet) {
    this.sources = sources;
    this.xslt = xslt;
    this.file = file;
    this.stylesheet = stylesheet;
  }

  String file() {
    return file;
  }

  Layout render(PageRequest request) throws IOException {
    String output = request.includer().include(file).replace("\r\n", "\n");
    Watched<Template> template = byOutput.getIfPresent(output);
    if (template == null) {
      template = new Watched<>(sources, read -> new Template(xslt, file, output, stylesheet, read));
      byOutput.put(output, template);
    }
    return template.get(System.nanoTime()).render(request);
  }
}
