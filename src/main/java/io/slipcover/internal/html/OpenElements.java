package io.slipcover.internal.html;

import java.util.Arrays;

/** HTML's stack of open elements within the body, and the searches that tags make in it. */
public final class OpenElements {
  /** Is told of each change to the stack. */
  public interface Listener {
    Listener NOBODY = new Listener() {};

    /** The name stands in the current token, unless that implies the element or reopens it. */
    default void opened(Tag tag, int nameStart) {}

    default void closed() {}

    /** Something goes, or moves, elsewhere than to the end of the innermost element. */
    default void rearranged() {}
  }

  /** No element. As an index it stands for the body. */
  public static final int NONE = -1;

  /** Marks an element that the stylesheet is shown. */
  public static final int EXPOSED = 1 << 8;

  /** Marks a formatting element that is not reopened once it is closed. */
  public static final int INACTIVE = 1 << 9;

  /** Marks an element that the page's own tags would not close properly in the result. */
  public static final int ENDS_IN_WRITING = 1 << 10;

  /** Marks an element whose parent is a form that has left the stack. */
  public static final int IN_FORM = 1 << 11;

  private static final int TAG_BITS = 0xFF;

  // What is kept of each element. Numbers are quicker to store than references.
  private static final int TAG_AND_MARKS = 0;
  private static final int NAME_START = 1;
  private static final int MET = 2;
  private static final int UNSHIELDED = 3;
  private static final int FIELDS = 4;

  private final Lexer in;
  private final Listener listener;
  private int[] entries = new int[12 * FIELDS];
  private int depth;
  private int innermostExposed = NONE;

  public OpenElements(Lexer in, Listener listener) {
    this.in = in;
    this.listener = listener;
    entries[TAG_AND_MARKS] = Tag.BODY.number();
    entries[UNSHIELDED] = Hazard.ALL;
  }

  public int depth() {
    return depth;
  }

  public Tag at(int index) {
    return Tag.numbered(entries[place(index)] & TAG_BITS);
  }

  public Tag current() {
    return at(depth - 1);
  }

  public int innermostExposed() {
    return innermostExposed;
  }

  /** Whether an element has any of these marks. */
  public boolean has(int index, int marks) {
    return (entries[place(index)] & marks) != 0;
  }

  /** Gives an element any mark but {@link #EXPOSED}. */
  public void mark(int index, int mark) {
    entries[place(index)] |= mark;
    inheritFrom(index);
  }

  /** The hazards that a tag meets in the page, as a child of this element. */
  public int met(int index) {
    return entries[place(index) + MET];
  }

  /** Whether a tag with any of these hazards meets one here. */
  public boolean meets(int hazards) {
    return (met(depth - 1) & hazards) != 0;
  }

  /** The hazards that reach from a child of this element to the body or an exposed element. */
  public int unshielded(int index) {
    return entries[place(index) + UNSHIELDED];
  }

  /** Where the name stands in an element's start tag. */
  public int nameStart(int index) {
    return entries[place(index) + NAME_START];
  }

  public String name(int index) {
    int from = nameStart(index);
    return at(index) == Tag.OTHER ? in.name(from, in.endOfName(from)) : at(index).text;
  }

  /** Opens an element for the current token. */
  public void push(Tag tag) {
    push(tag, in.nameStart);
  }

  public void push(Tag tag, int nameStart) {
    int place = place(depth++);
    if (place == entries.length) {
      entries = Arrays.copyOf(entries, 2 * place);
    }
    entries[place + TAG_AND_MARKS] = tag.number();
    entries[place + NAME_START] = nameStart;
    inherit(place, tag);
    listener.opened(tag, nameStart);
  }

  public void pushExposed(Tag tag) {
    push(tag);
    innermostExposed = depth - 1;
    entries[place(innermostExposed) + TAG_AND_MARKS] |= EXPOSED;
    entries[place(innermostExposed) + UNSHIELDED] = Hazard.ALL;
  }

  public void pop() {
    listener.closed();
    if (--depth == innermostExposed) {
      do {
        innermostExposed--;
      } while (innermostExposed >= 0 && !has(innermostExposed, EXPOSED));
    }
  }

  /** Closes the innermost element if the current tag names it and it has no mark. */
  public boolean popIfNamed() {
    if (entries[place(depth - 1)] != in.tag.number() || !isNamed(depth - 1)) {
      return false;
    }
    listener.closed();
    depth--;
    return true;
  }

  /** Closes all but this many. */
  public void popTo(int keep) {
    while (depth > keep) {
      pop();
    }
  }

  /** Takes an element out from under those within it, none of which may be exposed. */
  public void remove(int index) {
    moveInwards(index, depth - 1);
    depth--;
  }

  /** Moves an element to a later index, and those that it passes out by one. */
  public void moveInwards(int from, int to) {
    listener.rearranged();
    int tag = at(from).number();
    int nameStart = nameStart(from);
    System.arraycopy(entries, place(from + 1), entries, place(from), FIELDS * (to - from));
    entries[place(to) + TAG_AND_MARKS] = tag;
    entries[place(to) + NAME_START] = nameStart;
    inheritFrom(from);
  }

  /** Whether an element has the name of the current tag. */
  public boolean isNamed(int index) {
    return index >= 0
        && (entries[place(index)] & TAG_BITS) == in.tag.number()
        && (in.tag != Tag.OTHER || hasSameName(index));
  }

  /** The element that a tag with this one hazard closes, or {@link #NONE}. */
  public int closedBy(int hazard, int top) {
    if ((met(top - 1) & hazard) == 0) {
      return NONE;
    }
    int index = top - 1;
    while (at(index).closedBy != hazard) {
      index--;
    }
    return index;
  }

  /** The innermost element with this tag, if no table lies between. */
  public int inTableScope(Tag tag) {
    int index = depth - 1;
    while (index >= 0 && at(index) != tag && at(index) != Tag.TABLE) {
      index--;
    }
    return at(index) == tag ? index : NONE;
  }

  /** Whether an end tag can reach an element. */
  public boolean isInScope(int index) {
    for (int inner = index + 1; inner < depth; inner++) {
      if (at(inner).endsScope()) {
        return false;
      }
    }
    return true;
  }

  /** The element that the current end tag closes, where that is not a part of a table. */
  public int closedByEndTag() {
    Tag tag = in.tag;
    boolean special = tag.is(Tag.BLOCK | Tag.SPECIAL);
    for (int index = depth - 1; index >= 0; index--) {
      Tag open = at(index);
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
    while (index >= 0 && at(index) != tag) {
      index--;
    }
    return index;
  }

  /** The innermost element that formatting neither enters nor leaves, or {@link #NONE}. */
  public int innermostMarker() {
    int index = depth - 1;
    while (index >= 0 && !at(index).is(Tag.MARKER)) {
      index--;
    }
    return index;
  }

  private static int place(int index) {
    return (index + 1) * FIELDS;
  }

  private void inherit(int place, Tag tag) {
    entries[place + MET] = (entries[place - FIELDS + MET] & ~tag.shields) | tag.meets;
    entries[place + UNSHIELDED] = entries[place - FIELDS + UNSHIELDED] & ~tag.hidden();
  }

  private void inheritFrom(int first) {
    for (int index = first; index < depth; index++) {
      inherit(place(index), at(index));
      entries[place(index) + MET] |= has(index, IN_FORM) ? Hazard.FORM : 0;
      entries[place(index) + UNSHIELDED] |= has(index, EXPOSED) ? Hazard.ALL : 0;
    }
  }

  private boolean hasSameName(int index) {
    int from = nameStart(index);
    int length = in.nameEnd - in.nameStart;
    for (int i = 0; i < length; i++) {
      int c = in.data[from + i];
      if (Bytes.lower(c) != Bytes.lower(in.data[in.nameStart + i])) {
        return false;
      }
      if (c < ' ') {
        in.note("an unusual name");
      }
    }
    return Lexer.endsName(in.data[from + length]);
  }
}
