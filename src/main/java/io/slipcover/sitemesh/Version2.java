package io.slipcover.sitemesh;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SiteMesh 2's choice and use of decorators. */
record Version2(
    Mappers mappers,
    Patterns<Boolean> exclusions,
    Set<String> configured,
    Set<String> types,
    Set<Extraction.Extra> extras,
    List<String> consultedHeaders)
    implements Rules {

  /** Exclusions see the path info and the query, though mappings do not. */
  @Override
  public boolean excludes(Call.Route route) {
    String query = route.query() == null ? "" : "?" + route.query();
    return exclusions.get(route.servletPath() + route.pathInfo() + query) != null;
  }

  @Override
  public @Nullable String ruledOut(Call call, int status, boolean errorDispatch) {
    Object off = call.attribute("sitemesh.killkillkill");
    return off != null && Page.isYes(off.toString())
        ? "the request attribute sitemesh.killkillkill is set"
        : null;
  }

  @Override
  public Page read(String text, Call call) {
    return Extraction.read(text, new BitSet(), extras);
  }

  @Override
  public Selection select(Page page, Call call, boolean refused) {
    return mappers.chooser().choose(page, call, refused && !call.route().forwarded());
  }

  @Override
  public Applied apply(Decorator decorator, Page page, Call call) throws IOException {
    return new Applied(null, page.settle(call.run(decorator, page)));
  }
}
