package io.slipcover.internal.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code decorate} element. It matches a request that meets all of its conditions. */
public final class DecorateRule {
  private final Choice choice;
  private final int line;
  private final List<PathPattern> paths;
  private final @Nullable Condition param;
  private final @Nullable Condition header;
  private final boolean fragments;

  DecorateRule(
      Choice choice,
      int line,
      List<PathPattern> paths,
      @Nullable Condition param,
      @Nullable Condition header,
      boolean fragments) {
    this.choice = choice;
    this.line = line;
    this.paths = List.copyOf(paths);
    this.param = param;
    this.header = header;
    this.fragments = fragments;
  }

  /** The name of the layout, or {@code none}. */
  public String layout() {
    return choice.layout();
  }

  /** Where the rule stands in its file. */
  public int line() {
    return line;
  }

  Choice choice() {
    return choice;
  }

  @Nullable Condition header() {
    return header;
  }

  boolean fragments() {
    return fragments;
  }

  boolean outranksPage() {
    return param != null || header != null;
  }

  boolean chooses(PageRequest request) {
    return matches(request) && request.mayGet(layout(), paths);
  }

  boolean matches(PageRequest request) {
    return (paths.isEmpty() || PathPattern.anyMatches(paths, request.path()))
        && (param == null || param.holdsInQuery(request))
        && (header == null || header.holdsInHeaders(request));
  }
}
