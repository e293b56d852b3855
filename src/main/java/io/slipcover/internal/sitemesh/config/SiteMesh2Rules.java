package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.config.DecoratorRules.Selection;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageExtractor;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.sitemesh.markup.TextAllowance;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SiteMesh 2's choice and use of decorators. */
public record SiteMesh2Rules(
    MapperChain mappers,
    PathTable<Boolean> exclusions,
    Set<String> configured,
    Set<String> types,
    Set<PageExtractor.Extra> extras,
    List<String> consultedHeaders)
    implements DecoratorRules {

  /** Exclusions see the path info and the query, though mappings do not. */
  @Override
  public boolean excludes(DecoratorRequest.Route route) {
    String query = route.query() == null ? "" : "?" + route.query();
    return exclusions.get(route.servletPath() + route.pathInfo() + query) != null;
  }

  @Override
  public @Nullable String ruledOut(DecoratorRequest call, int status, boolean errorDispatch) {
    Object off = call.attribute("sitemesh.killkillkill");
    return off != null && PageParts.isYes(off.toString())
        ? "the request attribute sitemesh.killkillkill is set"
        : null;
  }

  @Override
  public PageParts read(Markup text, DecoratorRequest call, TextAllowance memory) {
    return PageExtractor.read(text, extras, memory);
  }

  @Override
  public Selection select(PageParts page, DecoratorRequest call, boolean refused) {
    return mappers.first().choose(page, call, refused && !call.route().forwarded());
  }

  @Override
  public Applied apply(Decorator decorator, PageParts page, DecoratorRequest call)
      throws IOException {
    return new Applied(null, call.run(decorator, page));
  }

  @Override
  public @Nullable List<Decorator> named(String name, DecoratorRequest call) {
    return mappers.namer().find(name, call);
  }
}
