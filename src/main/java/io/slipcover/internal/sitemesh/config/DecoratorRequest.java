package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageParts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What SiteMesh's rules ask of a request, in a container or without one. */
public interface DecoratorRequest {
  Route route();

  @Nullable String parameter(String name);

  @Nullable String header(String name);

  @Nullable String cookie(String name);

  @Nullable Object attribute(String name);

  @Nullable Object sessionAttribute(String name);

  boolean isInRole(String role);

  /** What a decorator writes for a page. */
  Markup run(Decorator decorator, PageParts page) throws IOException;

  /** The same, where the decorator is to take the request for a forward, and may set headers. */
  Markup forward(Decorator decorator, PageParts page) throws IOException;

  /** The same, for a part of a page, whose decorator has no say in the headers. */
  Markup embed(Decorator decorator, PageParts page) throws IOException;

  /** The charset that the latest decorator to be forwarded to declared. */
  @Nullable String decoratorCharset();

  /**
   * Where a dispatch went.
   *
   * @param origin the servlet path and path info before any forward or error
   * @param pathInfo empty if there is none
   * @param forwarded whether the servlet path is not what the client asked for, but that of a
   *     forward or an error page
   */
  record Route(
      String origin,
      String servletPath,
      String pathInfo,
      @Nullable String query,
      boolean forwarded) {}
}
