package io.slipcover.cli;

import io.slipcover.config.Visit;
import io.slipcover.site.Outcome;
import io.slipcover.site.Site;
import io.slipcover.sitemesh.SiteMesh;
import io.slipcover.source.Resources;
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

  Outcome decorate(Visit visit, byte[] page, @Nullable String charset) {
    return siteMesh == null
        ? site.decorate(visit, page, page.length, charset)
        : siteMesh.decorate(visit, page, page.length, charset);
  }
}
