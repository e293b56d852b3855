package io.slipcover.internal.config;

import java.util.List;

/**
 * A {@code decorate} element. It matches a request that meets all of its conditions.
 *
 * @param line where it stands in its file
 * @param paths those that the client may have asked for, or none for any
 * @param forwardedTo those that the application must have forwarded to one of, or none
 */
public record DecorateRule(
    Choice choice,
    int line,
    List<PathPattern> paths,
    List<PathPattern> forwardedTo,
    List<Condition> conditions,
    boolean fragments) {

  /** Where a rule stands among the other ways to choose. The page's meta comes after the first. */
  enum Rank {
    REQUEST,
    PAGE,
    PATH
  }

  /** The name of the layout, or {@code none}. */
  public String layout() {
    return choice.layout();
  }

  Rank rank() {
    if (!conditions.isEmpty()) {
      return Rank.REQUEST;
    }
    return choice.has() != null || !forwardedTo.isEmpty() ? Rank.PAGE : Rank.PATH;
  }

  boolean chooses(PageRequest request) {
    return matches(request)
        && request.mayGet(layout(), paths)
        && request.mayGet(layout(), forwardedTo);
  }

  /** Whether all holds that can be told without the page. */
  boolean matches(PageRequest request) {
    boolean matches = paths.isEmpty() || PathPattern.anyMatches(paths, request.path());
    for (int i = 0; matches && i < conditions.size(); i++) {
      matches = conditions.get(i).holds(request);
    }
    String target = request.navigation().forwardedTo();
    return matches
        && (forwardedTo.isEmpty()
            || (target != null && PathPattern.anyMatches(forwardedTo, target)));
  }
}
