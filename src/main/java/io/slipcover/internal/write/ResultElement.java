package io.slipcover.internal.write;

import io.slipcover.internal.html.Tag;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An element of the result whose end has not come yet, and what the browser has made of it. */
final class ResultElement {
  enum Language {
    HTML,
    SVG,
    MATHML
  }

  enum State {
    /** On the browser's stack of open elements, so it needs its end tag. */
    OPEN,
    /** Off that stack, or never on it. An end tag would close some other element. */
    CLOSED,
    /** A formatting element that had to close early, and opens again for its remaining content. */
    SUSPENDED,
    /** A form that is off the stack, but still an ancestor of the elements that are open in it. */
    DETACHED
  }

  final @Nullable ResultElement parent;
  final String name;
  final String lowerCaseName;
  Language language = Language.HTML;

  /** {@link Tag#OTHER} if it is not of HTML. */
  Tag tag;

  State state = State.CLOSED;

  /** Whether this is an element of SVG or MathML whose children are HTML. */
  boolean integrationPoint;

  /** Whether this is in a template or a noscript, where forms and controls do nothing. */
  final boolean inert;

  /** Whether its text is written as it is. */
  boolean raw;

  int tagStart;
  int contentStart;

  ResultElement(@Nullable ResultElement parent, String name) {
    this.parent = parent;
    this.name = name;
    lowerCaseName = name.toLowerCase(Locale.ROOT);
    tag = Tag.named(lowerCaseName);
    inert = parent != null && (parent.inert || parent.is("template") || parent.is("noscript"));
  }

  boolean is(String htmlName) {
    return language == Language.HTML && lowerCaseName.equals(htmlName);
  }

  boolean is(int anyKind) {
    return tag.is(anyKind);
  }

  boolean isOpen() {
    return state == State.OPEN;
  }

  /** Whether the browser reads everything up to this element's end tag as text. */
  boolean holdsOnlyText() {
    return is(Tag.RAW);
  }

  boolean boundsScope() {
    return tag.endsScope() || is("html") || is("noscript") || is("select") || isForeignBoundary();
  }

  boolean isSpecial() {
    return isSpecialInHtml() || isForeignBoundary();
  }

  /** Whether it is special and can have content. */
  boolean isSpecialInHtml() {
    return tag.isSpecial() && !is(Tag.VOID) && !tag.holdsRawText();
  }

  private boolean isForeignBoundary() {
    return integrationPoint
        || (language == Language.MATHML && lowerCaseName.equals("annotation-xml"));
  }
}
