package io.slipcover.sitemesh;

import io.slipcover.sitemesh.Rules.Selection;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A chain of SiteMesh 2's decorator mappers. Each method gives a chain that has one more mapper in
 * front, which leaves to this chain whatever it does not decide.
 */
record Mappers(Decorators decorators, Chooser chooser, Namer namer) {
  /** Chooses a page's decorator. */
  @FunctionalInterface
  interface Chooser {
    Selection choose(Page page, Call call, boolean refused);
  }

  /** Gives what a name stands for: a decorator, or none at all. An unknown name gives null. */
  @FunctionalInterface
  interface Namer {
    @Nullable List<Decorator> find(String name, Call call);
  }

  /** The end of a chain, which knows only the names of plain layouts. */
  static Mappers end(Decorators decorators) {
    return new Mappers(
        decorators,
        (page, call, refused) -> Selection.UNMAPPED,
        (name, call) -> {
          Decorator layout = decorators.layoutOrWarn(name);
          return layout == null ? null : List.of(layout);
        });
  }

  /** Chooses by the servlet path, and knows the names of the decorators in a file. */
  Mappers configured(Definitions definitions) {
    Namer defined =
        (name, call) -> {
          List<String> paths = definitions.named(name, call);
          return paths == null ? null : paths.stream().map(decorators::at).toList();
        };
    return new Mappers(
        decorators,
        (page, call, refused) -> {
          Call.Route route = call.route();
          String name =
              definitions.nameFor(
                  route.servletPath().isEmpty() ? route.pathInfo() : route.servletPath());
          List<Decorator> found = name == null ? null : defined.find(name, call);
          if (refused && found != null && !found.isEmpty()) {
            name = definitions.generalName();
            found = name == null ? null : defined.find(name, call);
          }
          return found == null
              ? chooser.choose(page, call, refused)
              : new Selection(found, "its pattern", true);
        },
        (name, call) -> {
          List<Decorator> found = defined.find(name, call);
          return found != null ? found : namer.find(name, call);
        });
  }

  /** Takes a name as the path of a file. */
  Mappers files(Function<String, @Nullable Decorator> confined) {
    return new Mappers(
        decorators,
        chooser,
        (name, call) -> {
          Decorator file = confined.apply(name);
          return file != null ? List.of(file) : namer.find(name, call);
        });
  }

  /** Chooses the decorator that the page or the request names, if there is one of that name. */
  Mappers naming(String reason, BiFunction<Page, Call, @Nullable Object> source) {
    return choosing(
        (page, call, refused) -> {
          Object name = source.apply(page, call);
          List<Decorator> found =
              name == null || name.toString().isEmpty() ? null : namer.find(name.toString(), call);
          return found == null
              ? chooser.choose(page, call, refused)
              : new Selection(found, reason, false);
        });
  }

  /** Chooses a decorator for a frameset, or none if it has no name. */
  Mappers framing(@Nullable String name) {
    String reason = "the page's frameset";
    if (name != null) {
      return naming(reason, (page, call) -> page.isFrameSet() ? name : null);
    }
    return choosing(
        (page, call, refused) ->
            page.isFrameSet()
                ? new Selection(List.of(), reason, false)
                : chooser.choose(page, call, refused));
  }

  /** Prefers {@code main-SUFFIX.jsp} to the {@code main.jsp} that was chosen, if it exists. */
  Mappers variant(Function<Call, @Nullable String> suffixOf) {
    return choosing(
        (page, call, refused) -> {
          Selection chosen = chooser.choose(page, call, refused);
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

  private Mappers choosing(Chooser first) {
    return new Mappers(decorators, first, namer);
  }
}
