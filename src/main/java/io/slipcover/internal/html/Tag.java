package io.slipcover.internal.html;

import java.util.Locale;

/** The elements that HTML's tree construction treats in some way of their own. */
public enum Tag {
  A(Tag.FORMATTING),
  ADDRESS(Tag.BLOCK),
  APPLET(Tag.SPECIAL | Tag.MARKER),
  AREA(Tag.VOID),
  ARTICLE(Tag.BLOCK),
  ASIDE(Tag.BLOCK),
  B(Tag.FORMATTING),
  BASE(Tag.VOID | Tag.HEAD_CONTENT),
  BASEFONT(Tag.VOID | Tag.HEAD_CONTENT),
  BGSOUND(Tag.VOID | Tag.HEAD_CONTENT),
  BIG(Tag.FORMATTING),
  BLOCKQUOTE(Tag.BLOCK),
  BODY(Tag.ODD),
  BR(Tag.VOID),
  BUTTON(Tag.SPECIAL | Tag.CONTROL),
  CAPTION(Tag.SPECIAL | Tag.MARKER | Tag.TABLE_PART),
  CENTER(Tag.BLOCK),
  CODE(Tag.FORMATTING),
  COL(Tag.VOID | Tag.TABLE_PART),
  COLGROUP(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  COMMAND(Tag.ODD),
  DD(Tag.BLOCK),
  DETAILS(Tag.BLOCK),
  DEVICE(Tag.ODD),
  DIALOG(Tag.BLOCK),
  DIR(Tag.BLOCK),
  DIV(Tag.BLOCK),
  DL(Tag.BLOCK),
  DT(Tag.BLOCK),
  EM(Tag.FORMATTING),
  EMBED(Tag.VOID),
  FIELDSET(Tag.BLOCK | Tag.CONTROL),
  FIGCAPTION(Tag.BLOCK),
  FIGURE(Tag.BLOCK),
  FONT(Tag.FORMATTING),
  FOOTER(Tag.BLOCK),
  FORM(Tag.BLOCK),
  FRAME(Tag.ODD),
  FRAMESET(Tag.ODD),
  H1(Tag.BLOCK),
  H2(Tag.BLOCK),
  H3(Tag.BLOCK),
  H4(Tag.BLOCK),
  H5(Tag.BLOCK),
  H6(Tag.BLOCK),
  HEAD(Tag.ODD),
  HEADER(Tag.BLOCK),
  HGROUP(Tag.BLOCK),
  HR(Tag.BLOCK | Tag.VOID),
  HTML(Tag.ODD),
  I(Tag.FORMATTING),
  IFRAME(Tag.RAW),
  IMAGE(Tag.ODD),
  IMG(Tag.VOID),
  INPUT(Tag.VOID | Tag.CONTROL),
  ISINDEX(Tag.ODD),
  KEYGEN(Tag.ODD),
  LI(Tag.BLOCK),
  LINK(Tag.VOID | Tag.HEAD_CONTENT),
  LISTING(Tag.BLOCK | Tag.PREFORMATTED),
  MAIN(Tag.BLOCK),
  MARQUEE(Tag.SPECIAL | Tag.MARKER),
  MATH(Tag.OPAQUE),
  MENU(Tag.BLOCK),
  MENUITEM(Tag.ODD),
  META(Tag.VOID | Tag.HEAD_CONTENT),
  NAV(Tag.BLOCK),
  NOBR(Tag.FORMATTING),
  NOEMBED(Tag.RAW),
  NOFRAMES(Tag.RAW | Tag.HEAD_CONTENT),
  NOSCRIPT(Tag.RAW | Tag.HEAD_CONTENT),
  OBJECT(Tag.SPECIAL | Tag.MARKER | Tag.CONTROL),
  OL(Tag.BLOCK),
  OPTGROUP(0),
  OPTION(0),
  OUTPUT(Tag.CONTROL),
  P(Tag.BLOCK),
  PARAM(Tag.VOID),
  PLAINTEXT(Tag.ODD),
  PRE(Tag.BLOCK | Tag.PREFORMATTED),
  RB(Tag.ODD),
  RP(0),
  RT(0),
  RTC(Tag.ODD),
  RUBY(0),
  S(Tag.FORMATTING),
  SCRIPT(Tag.RAW | Tag.HEAD_CONTENT),
  SEARCH(Tag.BLOCK),
  SECTION(Tag.BLOCK),
  SELECT(Tag.SPECIAL | Tag.OPAQUE | Tag.CONTROL),
  SMALL(Tag.FORMATTING),
  SOURCE(Tag.VOID),
  SPAN(0),
  STRIKE(Tag.FORMATTING),
  STRONG(Tag.FORMATTING),
  STYLE(Tag.RAW | Tag.HEAD_CONTENT),
  SUB(0),
  SUMMARY(Tag.BLOCK),
  SUP(0),
  SVG(Tag.OPAQUE),
  TABLE(Tag.BLOCK | Tag.TABULAR),
  TBODY(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TD(Tag.SPECIAL | Tag.MARKER | Tag.TABLE_PART),
  TEMPLATE(Tag.OPAQUE | Tag.ODD),
  TEXTAREA(Tag.RAW | Tag.CONTROL),
  TFOOT(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TH(Tag.SPECIAL | Tag.MARKER | Tag.TABLE_PART),
  THEAD(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TITLE(Tag.RAW | Tag.HEAD_CONTENT),
  TR(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TRACK(Tag.VOID),
  TT(Tag.FORMATTING),
  U(Tag.FORMATTING),
  UL(Tag.BLOCK),
  VAR(0),
  WBR(Tag.VOID),
  XMP(Tag.BLOCK | Tag.RAW),
  /** Any other name. */
  OTHER(0);

  /** Its start tag closes an open paragraph. */
  public static final int BLOCK = 1;

  /** In the standard's special category without being a block. */
  public static final int SPECIAL = 1 << 1;

  public static final int VOID = 1 << 2;

  /** Holds text up to its end tag. A noscript does in a browser that runs scripts. */
  public static final int RAW = 1 << 3;

  public static final int FORMATTING = 1 << 4;

  /** Formatting neither enters nor leaves it. */
  public static final int MARKER = 1 << 5;

  /** Holds parts of a table and nothing else. */
  public static final int TABULAR = 1 << 6;

  public static final int TABLE_PART = 1 << 7;

  /** Nothing in it is exposed, because the stylesheet would have to see this ancestor. */
  public static final int OPAQUE = 1 << 8;

  public static final int PREFORMATTED = 1 << 9;
  public static final int HEAD_CONTENT = 1 << 10;

  /** Belongs to a form. */
  public static final int CONTROL = 1 << 11;

  /** Left to the tree path when it starts in the body. */
  public static final int ODD = 1 << 12;

  private static final int SLOT_BITS = 10;
  private static final long[] KEYS = new long[1 << SLOT_BITS];
  private static final Tag[] TAGS = new Tag[1 << SLOT_BITS];

  static {
    for (Tag tag : values()) {
      if (tag != OTHER) {
        long key = pack(tag.text);
        int slot = slot(key);
        while (KEYS[slot] != 0) {
          slot = (slot + 1) % KEYS.length;
        }
        KEYS[slot] = key;
        TAGS[slot] = tag;
      }
    }
  }

  public final String text = name().toLowerCase(Locale.ROOT);

  /** The {@link Hazard} that closes this element. */
  public final int closedBy;

  /** The hazards that do not reach past this element to its ancestors. */
  public final int shields;

  private final int kinds;

  Tag(int kinds) {
    this.kinds = kinds;
    closedBy =
        switch (text) {
          case "p" -> Hazard.PARAGRAPH;
          case "li" -> Hazard.LIST_ITEM;
          case "dd", "dt" -> Hazard.DEFINITION;
          case "a" -> Hazard.LINK;
          case "nobr" -> Hazard.NOBR;
          case "button" -> Hazard.BUTTON;
          case "h1", "h2", "h3", "h4", "h5", "h6" -> Hazard.HEADING;
          case "form" -> Hazard.FORM;
          default -> 0;
        };
    int items = Hazard.LIST_ITEM | Hazard.DEFINITION;
    int scope = items | Hazard.PARAGRAPH | Hazard.BUTTON;
    shields =
        Hazard.HEADING
            | switch (text) {
              case "address", "div", "p", "dialog" -> 0;
              case "button" -> items | Hazard.PARAGRAPH;
              case "table" -> scope;
              default ->
                  is(MARKER) ? scope | Hazard.LINK | Hazard.NOBR : is(BLOCK | SPECIAL) ? items : 0;
            };
  }

  /** Whether it is of any of these kinds. */
  public boolean is(int anyKind) {
    return (kinds & anyKind) != 0;
  }

  /** Whether an end tag that looks for its element gives up here. */
  public boolean endsScope() {
    return is(MARKER) || this == TABLE;
  }

  public static Tag named(String name) {
    return ofPacked(pack(name));
  }

  /** Adds a character to a packed name. A name that no tag here could have becomes negative. */
  public static long pack(long name, int c) {
    int code = Bytes.isLetter(c) ? c & 0x1F : c >= '1' && c <= '6' ? c : -1;
    return name >>> 54 != 0 ? -1 : name << 6 | code;
  }

  private static long pack(String name) {
    long packed = 0;
    for (int i = 0; i < name.length(); i++) {
      packed = pack(packed, name.charAt(i) < 0x80 ? name.charAt(i) : 0);
    }
    return packed;
  }

  public static Tag ofPacked(long name) {
    for (int slot = slot(name); KEYS[slot] != 0; slot = (slot + 1) % KEYS.length) {
      if (KEYS[slot] == name) {
        return TAGS[slot];
      }
    }
    return OTHER;
  }

  private static int slot(long name) {
    return (int) ((name * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
