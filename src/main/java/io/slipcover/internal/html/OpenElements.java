package io.slipcover.internal.html;

import java.util.Arrays;

/** HTML's stack of open elements within the body, and the searches that tags make in it. */
public final class OpenElements {
  public static final int NONE = -1;

  private final Lexer in;
  private Tag[] tags = new Tag[12];

  /** For each element: the start of its name, and the end, which is negated if it is exposed. */
  private int[] details = new int[2 * 12];

  private int depth;
  private int innermostExposed = NONE;

  public OpenElements(Lexer in) {
    this.in = in;
  }

  public int depth() {
    return depth;
  }

  public Tag at(int index) {
    return index < 0 ? Tag.BODY : tags[index];
  }

  public Tag current() {
    return at(depth - 1);
  }

  public int innermostExposed() {
    return innermostExposed;
  }

  public boolean isExposed(int index) {
    return details[2 * index + 1] < 0;
  }

  public String name(int index) {
    return tags[index] == Tag.OTHER
        ? in.name(details[2 * index], Math.abs(details[2 * index + 1]))
        : tags[index].text;
  }

  public void push(Tag tag, boolean exposed) {
    if (depth == tags.length) {
      tags = Arrays.copyOf(tags, 2 * depth);
      details = Arrays.copyOf(details, 4 * depth);
    }
    tags[depth] = tag;
    details[2 * depth] = in.nameStart;
    details[2 * depth + 1] = exposed ? -in.nameEnd : in.nameEnd;
    if (exposed) {
      innermostExposed = depth;
    }
    depth++;
  }

  public void pop() {
    if (--depth == innermostExposed) {
      do {
        innermostExposed--;
      } while (innermostExposed >= 0 && !isExposed(innermostExposed));
    }
  }

  /** Closes all but this many. */
  public void popTo(int keep) {
    while (depth > keep) {
      pop();
    }
  }

  /** Whether an element has the name of the current tag. */
  public boolean isNamed(int index) {
    return index >= 0 && tags[index] == in.tag && (in.tag != Tag.OTHER || hasSameName(index));
  }

  /**
   * Searches the elements under {@code top} for the innermost that a hazard closes or is shielded
   * by.
   */
  public int search(int hazard, int top) {
    int index = top - 1;
    while (index >= 0 && ((tags[index].closedBy | tags[index].shields) & hazard) == 0) {
      index--;
    }
    return index;
  }

  /** The innermost element with this tag, if no table lies between. */
  public int inTableScope(Tag tag) {
    for (int index = depth - 1; index >= 0; index--) {
      if (tags[index] == tag) {
        return index;
      }
      if (tags[index] == Tag.TABLE) {
        break;
      }
    }
    return NONE;
  }

  /** The element that the current end tag closes, where that is not a part of a table. */
  public int closedByEndTag() {
    Tag tag = in.tag;
    boolean special = tag.is(Tag.BLOCK | Tag.SPECIAL);
    for (int index = depth - 1; index >= 0; index--) {
      Tag open = tags[index];
      if (isNamed(index) || (tag.closedBy == Hazard.HEADING && open.closedBy == Hazard.HEADING)) {
        return index;
      }
      if (special ? open.endsScope() : open.isSpecial()) {
        break;
      }
      if (tag == Tag.LI && (open == Tag.UL || open == Tag.OL)) {
        break;
      }
    }
    return NONE;
  }

  /** The innermost element with this tag, or {@link #NONE}. */
  public int innermost(Tag tag) {
    int index = depth - 1;
    while (index >= 0 && tags[index] != tag) {
      index--;
    }
    return index;
  }

  private boolean hasSameName(int index) {
    int from = details[2 * index];
    int length = Math.abs(details[2 * index + 1]) - from;
    if (length != in.nameEnd - in.nameStart) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      int c = in.data[from + i];
      if (c < ' ') {
        in.note("an unusual name");
      }
      if (Bytes.lower(c) != Bytes.lower(in.data[in.nameStart + i])) {
        return false;
      }
    }
    return true;
  }
}
