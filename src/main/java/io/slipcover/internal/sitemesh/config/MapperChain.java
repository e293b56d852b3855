package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.config.DecoratorRules.Selection;
import io.slipcover.internal.sitemesh.markup.PageParts;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A chain of SiteMesh 2's decorator mappers. Each method gives a chain that has one more mapper in
 * front, which leaves to this chain whatever it does not decide.
 */
record MapperChain(Decorators decorators, Mapper first, Namer namer) {
  /** Chooses a page's decorator. */
  @FunctionalInterface
  interface Mapper {
    Selection choose(PageParts page, DecoratorRequest call, boolean refused);
  }

  /** Gives what a name stands for: a decorator, or none at all. An unknown name gives null. */
  @FunctionalInterface
  interface Namer {
    @Nullable List<Decorator> find(String name, DecoratorRequest call);
  }

  /** The end of a chain, which knows only the names of plain layouts. */
  static MapperChain end(Decorators decorators) {
    return new MapperChain(
        decorators,
        (page, call, refused) -> Selection.UNMAPPED,
        (name, call) -> {
          Decorator layout = decorators.layoutOrWarn(name);
          return layout == null ? null : List.of(layout);
        });
  }

  /** Chooses by the servlet path, and knows the names of the decorators in a file. */
  MapperChain configured(DecoratorsXml definitions) {
    Namer defined =
        (name, call) -> {
          List<String> paths = definitions.named(name, call);
          return paths == null ? null : paths.stream().map(decorators::at).toList();
        };
    return new MapperChain(
        decorators,
        (page, call, refused) -> {
          DecoratorRequest.Route route = call.route();
          String name =
              definitions.nameFor(
                  route.servletPath().isEmpty() ? route.pathInfo() : route.servletPath());
          List<Decorator> found = name == null ? null : defined.find(name, call);
          if (refused && found != null && !found.isEmpty()) {
            name = definitions.generalName();
            found = name == null ? null : defined.find(name, call);
          }
          return found == null
              ? first.choose(page, call, refused)
              : new Selection(found, "its pattern", true);
        },
        (name, call) -> {
          List<Decorator> found = defined.find(name, call);
          return found != null ? found : namer.find(name, call);
        });
  }

  /** Takes a name as the path of a file. */
  MapperChain files(Function<String, @Nullable Decorator> confined) {
    return new MapperChain(
        decorators,
        first,
        (name, call) -> {
          Decorator file = confined.apply(name);
          return file != null ? List.of(file) : namer.find(name, call);
        });
  }

  /** Chooses the decorator that the page or the request names, if there is one of that name. */
  MapperChain naming(
      String reason, BiFunction<PageParts, DecoratorRequest, @Nullable Object> source) {
    return choosing(
        (page, call, refused) -> {
          Object name = source.apply(page, call);
          List<Decorator> found =
              name == null || name.toString().isEmpty() ? null : namer.find(name.toString(), call);
          return found == null
              ? first.choose(page, call, refused)
              : new Selection(found, reason, false);
        });
  }

  /** Chooses a decorator for a frameset, or none if it has no name. */
  MapperChain framing(@Nullable String name) {
    String reason = "the page's frameset";
    BiPredicate<PageParts, DecoratorRequest> framed =
        (page, call) -> PageParts.isYes(page.properties.get("frameset"));
    return name == null
        ? sparing(reason, framed)
        : naming(reason, (page, call) -> framed.test(page, call) ? name : null);
  }

  /** Leaves a page undecorated if it passes a test. */
  MapperChain sparing(String reason, BiPredicate<PageParts, DecoratorRequest> test) {
    return choosing(
        (page, call, refused) ->
            test.test(page, call)
                ? new Selection(List.of(), reason, false)
                : first.choose(page, call, refused));
  }

  /** Prefers {@code main-SUFFIX.jsp} to the {@code main.jsp} that was chosen, if it exists. */
  MapperChain variant(Function<DecoratorRequest, @Nullable String> suffixOf) {
    return choosing(
        (page, call, refused) -> {
          Selection chosen = first.choose(page, call, refused);
          String suffix = suffixOf.apply(call);
          if (suffix == null || chosen.chain().isEmpty()) {
            return chosen;
          }
          String path = chosen.chain().get(0).path();
          int dot =
              path.lastIndexOf('.') > path.lastIndexOf('/') ? path.lastIndexOf('.') : path.length();
          Decorator variant =
              decorators.at(path.substring(0, dot) + "-" + suffix + path.substring(dot));
          return variant.exists()
              ? new Selection(List.of(variant), chosen.reason(), chosen.byPath())
              : chosen;
        });
  }

  private MapperChain choosing(Mapper front) {
    return new MapperChain(decorators, front, namer);
  }
}
