package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.config.Choice;
import io.slipcover.internal.sitemesh.config.DecoratorRules.Selection;
import io.slipcover.internal.sitemesh.markup.BodyAttributes;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageExtractor;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.sitemesh.markup.TagExpander;
import io.slipcover.internal.sitemesh.markup.TextAllowance;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * SiteMesh 3's choice and use of decorators.
 *
 * @param metaName the meta by which a page names its decorator
 * @param attribute the request attribute that names one
 * @param prefix what stands before the name of a decorator
 */
record SiteMesh3Rules(
    Decorators decorators,
    PathTable<List<String>> mappings,
    PathTable<Boolean> exclusions,
    Set<String> configured,
    Set<String> types,
    Set<PageExtractor.Extra> extras,
    Selector selector,
    String metaName,
    String attribute,
    String prefix,
    boolean errorPages)
    implements DecoratorRules {

  /** How deep decorators may nest or chain. Each may double the size of the page. */
  private static final int MAX_DEPTH = 12;

  /** Each one also does what those before it do. */
  enum Selector {
    PATH,
    META_TAG,
    REQUEST_ATTRIBUTE
  }

  @Override
  public List<String> consultedHeaders() {
    return List.of();
  }

  /** A mapping holds against an exclusion only if it fits the path better. */
  @Override
  public boolean excludes(DecoratorRequest.Route route) {
    int fit = exclusions.fit(route.origin());
    return fit > 0 && fit >= mappings.fit(route.origin());
  }

  @Override
  public @Nullable String ruledOut(DecoratorRequest call, int status, boolean errorDispatch) {
    if (call.attribute("sitemesh.decorated") != null) {
      return "the request attribute sitemesh.decorated is set";
    }
    boolean wanted = status == 200 || errorDispatch || (errorPages && status >= 400);
    return wanted ? null : "SiteMesh 3 does not decorate status " + status;
  }

  @Override
  public PageParts read(Markup text, DecoratorRequest call, TextAllowance memory)
      throws IOException {
    return expand(text, null, call, 0, memory);
  }

  @Override
  public Selection select(PageParts page, DecoratorRequest call, boolean refused) {
    Selection chosen = null;
    if (selector == Selector.REQUEST_ATTRIBUTE) {
      chosen = selection(call.attribute(attribute), "the request attribute " + attribute);
    }
    if (chosen == null && selector != Selector.PATH) {
      chosen =
          selection(
              page.properties.get("meta." + metaName),
              "the page's <meta name=\"" + metaName + "\">");
    }
    if (chosen != null) {
      return chosen;
    }
    List<String> paths = mappings.get(call.route().origin());
    if (refused && paths != null && !paths.isEmpty()) {
      paths = mappings.general();
    }
    return paths == null
        ? Selection.UNMAPPED
        : new Selection(paths.stream().map(decorators::at).toList(), "its mapping", true);
  }

  @Override
  public Applied apply(Decorator decorator, PageParts page, DecoratorRequest call)
      throws IOException {
    PageParts result = expand(call.forward(decorator, page), page, call, 0, page.memory);
    return new Applied(result, BodyAttributes.merge(result, page));
  }

  @Override
  public @Nullable List<Decorator> named(String names, DecoratorRequest call) {
    return chainOf(names);
  }

  /** The chain that a list of names stands for, or null if one of them is unknown. */
  private @Nullable List<Decorator> chainOf(String names) {
    List<Decorator> chain = new ArrayList<>();
    for (String written : names.split(",", MAX_DEPTH)) {
      String name = written.strip();
      if (name.isEmpty() || name.equals(Choice.NONE)) {
        continue;
      }
      Decorator found = find(name);
      found = found != null ? found : decorators.layoutOrWarn(name);
      if (found == null) {
        return null;
      }
      chain.add(found);
    }
    return chain;
  }

  private @Nullable Selection selection(@Nullable Object names, String reason) {
    List<Decorator> chain = names == null ? null : chainOf(names.toString());
    return chain == null ? null : new Selection(chain, reason, false);
  }

  private @Nullable Decorator find(String name) {
    for (String path :
        List.of(Decorators.join(prefix, name), name, Decorators.join(Sources.DECORATORS, name))) {
      Decorator found = decorators.confined(path, prefix, configured);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private PageParts expand(
      Markup text, @Nullable PageParts page, DecoratorRequest call, int depth, TextAllowance memory)
      throws IOException {
    return TagExpander.read(
        text, page, (name, content) -> inline(name, content, call, depth + 1), extras, memory);
  }

  private Markup inline(String name, PageParts content, DecoratorRequest call, int depth)
      throws IOException {
    Decorator decorator = decorators.confined(name, prefix, configured);
    decorator = decorator != null ? decorator : find(name);
    if (decorator == null || decorator.kind() == Decorator.FileKind.PLAIN) {
      decorators.warn(name);
      return content.body;
    }
    if (depth > MAX_DEPTH) {
      throw new SourceException(
          decorator.path(), 0, "<sitemesh:decorate> nests more than " + MAX_DEPTH + " deep.");
    }
    return expand(call.embed(decorator, content), content, call, depth, content.memory).body;
  }
}
