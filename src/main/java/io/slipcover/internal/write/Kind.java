package io.slipcover.internal.write;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The groups of HTML elements that the HTML standard's parser treats alike. */
enum Kind {
  VOID(
      "area base basefont bgsound br col embed frame hr img input keygen link meta param source"
          + " track wbr"),
  RAW_TEXT("iframe noembed noframes script style xmp"),
  ESCAPABLE_RAW_TEXT("textarea title"),
  DROPS_FIRST_NEWLINE("listing pre textarea"),
  FORMATTING("a b big code em font i nobr s small strike strong tt u"),
  HEADING("h1 h2 h3 h4 h5 h6"),
  CONTROL("button fieldset input object output select textarea"),
  IMPLIED_END("dd dt li optgroup option p rb rp rt rtc"),
  TABLE_PART("caption col colgroup tbody td tfoot th thead tr"),
  /** Holds only table parts. Other content is moved in front of the table. */
  TABLE_FRAME("colgroup table tbody tfoot thead tr"),
  /** Formatting elements neither reach into these nor outlive them. */
  MARKER("applet caption marquee object td template th"),
  /** What is outside these is out of scope for the tags within. */
  SCOPE("applet caption html marquee noscript object select table td template th"),
  CLOSES_P(
      "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption"
          + " figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr li listing main menu nav ol p"
          + " pre search section summary ul xmp"),
  SPECIAL(
      "address applet article aside blockquote body button caption center colgroup dd details dir"
          + " div dl dt fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 head header hgroup"
          + " html li listing main marquee menu nav noscript object ol p pre search section select"
          + " summary table tbody td template tfoot th thead tr ul"),
  /** Its start tag ends SVG or MathML. */
  BREAKOUT(
      "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img"
          + " li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u"
          + " ul var");

  private static final Map<String, Set<Kind>> BY_NAME = new HashMap<>();
  static final Set<Kind> NONE = EnumSet.noneOf(Kind.class);

  static {
    for (Kind kind : values()) {
      for (String name : kind.names.split(" ", -1)) {
        BY_NAME.computeIfAbsent(name, absent -> EnumSet.noneOf(Kind.class)).add(kind);
      }
    }
  }

  private final String names;

  Kind(String names) {
    this.names = names;
  }

  static Set<Kind> of(String lowerCaseName) {
    return BY_NAME.getOrDefault(lowerCaseName, NONE);
  }
}
