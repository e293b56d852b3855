package io.slipcover.internal.html;

import java.util.List;

/**
 * The ways in which markup can be read differently in a new place, as bits. A run of a page has the
 * bits of the open elements that it would close; a place in a layout has those that are open there.
 */
public final class Hazard {
  public static final int PARAGRAPH = 1;
  static final int LIST_ITEM = 1 << 1;
  static final int DEFINITION = 1 << 2;
  public static final int LINK = 1 << 3;
  static final int NOBR = 1 << 4;
  static final int BUTTON = 1 << 5;
  public static final int HEADING = 1 << 6;
  public static final int FORM = 1 << 7;

  /** Content that would be moved out from among a table's rows. */
  public static final int FLOW = 1 << 8;

  /** Formatting within formatting, of which a parser reopens only three that are alike. */
  public static final int FORMATTING = 1 << 9;

  /** A place that no markup may be copied to. */
  public static final int ALL = -1;

  private Hazard() {}

  /** The hazards that an element's start tag carries. */
  public static int ofStartTag(String name) {
    return Tag.named(name).hazards;
  }

  /** Whether markup within an element is read by rules that no hazard tells of. */
  public static boolean changesRules(Tag tag) {
    return tag.is(Tag.RAW | Tag.OPAQUE) || tag == Tag.RUBY || tag == Tag.OPTION;
  }

  /** The hazards of a place within these elements, which are given innermost first. */
  public static int within(List<String> ancestors) {
    int open = 0;
    int hidden = 0;
    for (String name : ancestors) {
      Tag tag = Tag.named(name);
      if (changesRules(tag)) {
        return ALL;
      }
      open |= tag.closedBy & ~hidden;
      hidden |= tag.shields;
    }
    Tag parent = Tag.named(ancestors.get(0));
    // Whether a line break is dropped there depends on what comes first.
    return parent.is(Tag.PREFORMATTED) ? ALL : open | (parent.is(Tag.TABULAR) ? FLOW : 0);
  }
}
