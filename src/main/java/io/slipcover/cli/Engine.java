package io.slipcover.cli;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.engine.Site;
import io.slipcover.internal.source.Resources;
import io.slipcover.sitemesh.SiteMesh;
import org.jspecify.annotations.Nullable;

/**
 * An application's rules as the filter would follow them: its own, and SiteMesh's if it has those.
 */
record Engine(Site site, @Nullable SiteMesh siteMesh) {
  static Engine open(Resources application, ClassLoader classes) {
    SiteMesh siteMesh = SiteMesh.open(application, classes);
    return new Engine(
        siteMesh == null ? Site.open(application, classes) : siteMesh.site(), siteMesh);
  }

  /** SiteMesh lets decorators lie among the pages. */
  boolean isDecorator(String path) {
    return siteMesh != null && siteMesh.isDecorator(path);
  }

  Outcome decorate(PageRequest request, byte[] page, @Nullable String charset) {
    return siteMesh == null
        ? site.decorate(request, page, page.length, charset)
        : siteMesh.decorate(request, page, page.length, charset);
  }
}
