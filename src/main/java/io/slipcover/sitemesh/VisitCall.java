package io.slipcover.sitemesh;

import io.slipcover.config.Visit;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request without a container: it has no attributes, cookies, session or roles. */
record VisitCall(Visit visit) implements Call {
  @Override
  public Route route() {
    return new Route(visit.path(), visit.path(), "", visit.query());
  }

  @Override
  public @Nullable String parameter(String name) {
    List<String> values = visit.parameters().get(name);
    return values == null ? null : values.get(0);
  }

  @Override
  public @Nullable String header(String name) {
    return visit.header().apply(name);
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
  public String run(Decorator decorator, Page page) throws IOException {
    return decorator.html() != null ? decorator.html() : visit.includer().include(decorator.path());
  }

  @Override
  public String forward(Decorator decorator, Page page) throws IOException {
    return run(decorator, page);
  }

  @Override
  public @Nullable String decoratorCharset() {
    return null;
  }
}
