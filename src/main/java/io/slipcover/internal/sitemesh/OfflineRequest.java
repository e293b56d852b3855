package io.slipcover.internal.sitemesh;

import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.sitemesh.config.Decorator;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageParts;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request without a container: it has no attributes, cookies, session or roles. */
record OfflineRequest(PageRequest request) implements DecoratorRequest {
  @Override
  public Route route() {
    return new Route(request.path(), request.path(), "", request.query(), false);
  }

  @Override
  public @Nullable String parameter(String name) {
    List<String> values = request.parameters().get(name);
    return values == null ? null : values.get(0);
  }

  @Override
  public @Nullable String header(String name) {
    return request.header().apply(name);
  }

  @Override
  public @Nullable String cookie(String name) {
    return null;
  }

  @Override
  public @Nullable Object attribute(String name) {
    return null;
  }

  @Override
  public @Nullable Object sessionAttribute(String name) {
    return null;
  }

  @Override
  public boolean isInRole(String role) {
    return false;
  }

  @Override
  public Markup run(Decorator decorator, PageParts page) throws IOException {
    return decorator.html() != null
        ? decorator.html()
        : Markup.of(request.includer().include(decorator.path()), page.memory);
  }

  @Override
  public Markup forward(Decorator decorator, PageParts page) throws IOException {
    return run(decorator, page);
  }

  @Override
  public Markup embed(Decorator decorator, PageParts page) throws IOException {
    return run(decorator, page);
  }

  @Override
  public @Nullable String decoratorCharset() {
    return null;
  }
}
