package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.source.Sources;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a path that may be used as a decorator.
 *
 * @param html the text, if it is an HTML file
 * @param mayHaveCode whether the text has what a JSP engine would run
 */
public record Decorator(String path, FileKind kind, @Nullable Markup html, boolean mayHaveCode) {
  public enum FileKind {
    /** There is no such file, though a servlet may answer for the path. */
    MISSING,
    /** It has tags of SiteMesh that write a page's values. */
    TAGGED,
    /** It is one of Slipcover's own layouts. */
    PLAIN,
    OTHER
  }

  public boolean exists() {
    return kind != FileKind.MISSING;
  }

  /** The name by which a plain layout is asked for. */
  public String layoutName() {
    return path.substring(Sources.DECORATORS.length());
  }
}
