package io.slipcover.internal.html;

import java.util.Locale;

/** The elements that HTML's tree construction treats in some way of their own. */
public enum Tag {
  A(Tag.FORMATTING),
  ADDRESS(Tag.BLOCK),
  ANNOTATION_XML(0),
  APPLET(Tag.SPECIAL | Tag.MARKER),
  AREA(Tag.VOID),
  ARTICLE(Tag.BLOCK),
  ASIDE(Tag.BLOCK),
  B(Tag.FORMATTING | Tag.BREAKOUT),
  BASE(Tag.VOID | Tag.HEAD_CONTENT),
  BASEFONT(Tag.VOID | Tag.HEAD_CONTENT),
  BGSOUND(Tag.VOID | Tag.HEAD_CONTENT),
  BIG(Tag.FORMATTING | Tag.BREAKOUT),
  BLOCKQUOTE(Tag.BLOCK | Tag.BREAKOUT),
  BODY(Tag.ODD | Tag.SPECIAL | Tag.BREAKOUT),
  BR(Tag.VOID | Tag.BREAKOUT),
  BUTTON(Tag.SPECIAL | Tag.CONTROL),
  CAPTION(Tag.SPECIAL | Tag.MARKER | Tag.TABLE_PART),
  CENTER(Tag.BLOCK | Tag.BREAKOUT),
  CODE(Tag.FORMATTING | Tag.BREAKOUT),
  COL(Tag.VOID | Tag.TABLE_PART),
  COLGROUP(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  COMMAND(Tag.ODD),
  DD(Tag.BLOCK | Tag.IMPLIED_END | Tag.BREAKOUT),
  DESC(Tag.SVG_POINT),
  DETAILS(Tag.BLOCK),
  DEVICE(Tag.ODD),
  DIALOG(Tag.BLOCK),
  DIR(Tag.BLOCK),
  DIV(Tag.BLOCK | Tag.BREAKOUT),
  DL(Tag.BLOCK | Tag.BREAKOUT),
  DT(Tag.BLOCK | Tag.IMPLIED_END | Tag.BREAKOUT),
  EM(Tag.FORMATTING | Tag.BREAKOUT),
  EMBED(Tag.VOID | Tag.BREAKOUT),
  FIELDSET(Tag.BLOCK | Tag.CONTROL),
  FIGCAPTION(Tag.BLOCK),
  FIGURE(Tag.BLOCK),
  FONT(Tag.FORMATTING),
  FOOTER(Tag.BLOCK),
  FOREIGNOBJECT(Tag.SVG_POINT),
  FORM(Tag.BLOCK | Tag.PECULIAR),
  FRAME(Tag.ODD | Tag.VOID),
  FRAMESET(Tag.ODD),
  H1(Tag.BLOCK | Tag.BREAKOUT),
  H2(Tag.BLOCK | Tag.BREAKOUT),
  H3(Tag.BLOCK | Tag.BREAKOUT),
  H4(Tag.BLOCK | Tag.BREAKOUT),
  H5(Tag.BLOCK | Tag.BREAKOUT),
  H6(Tag.BLOCK | Tag.BREAKOUT),
  HEAD(Tag.ODD | Tag.SPECIAL | Tag.BREAKOUT),
  HEADER(Tag.BLOCK),
  HGROUP(Tag.BLOCK),
  HR(Tag.BLOCK | Tag.VOID | Tag.BREAKOUT),
  HTML(Tag.ODD | Tag.SPECIAL),
  I(Tag.FORMATTING | Tag.BREAKOUT),
  IFRAME(Tag.RAW),
  IMAGE(Tag.ODD),
  IMG(Tag.VOID | Tag.BREAKOUT),
  INPUT(Tag.VOID | Tag.CONTROL),
  ISINDEX(Tag.ODD),
  KEYGEN(Tag.ODD | Tag.VOID),
  LI(Tag.BLOCK | Tag.IMPLIED_END | Tag.BREAKOUT),
  LINK(Tag.VOID | Tag.HEAD_CONTENT),
  LISTING(Tag.BLOCK | Tag.PREFORMATTED | Tag.BREAKOUT),
  MAIN(Tag.BLOCK),
  MARQUEE(Tag.SPECIAL | Tag.MARKER),
  MATH(Tag.OPAQUE),
  MENU(Tag.BLOCK | Tag.BREAKOUT),
  MENUITEM(Tag.ODD),
  META(Tag.VOID | Tag.HEAD_CONTENT | Tag.BREAKOUT),
  MI(Tag.MATHML_POINT),
  MN(Tag.MATHML_POINT),
  MO(Tag.MATHML_POINT),
  MS(Tag.MATHML_POINT),
  MTEXT(Tag.MATHML_POINT),
  NAV(Tag.BLOCK),
  NOBR(Tag.FORMATTING | Tag.BREAKOUT),
  NOEMBED(Tag.RAW),
  NOFRAMES(Tag.RAW | Tag.HEAD_CONTENT),
  NOSCRIPT(Tag.RAW | Tag.HEAD_CONTENT | Tag.SPECIAL),
  OBJECT(Tag.SPECIAL | Tag.MARKER | Tag.CONTROL),
  OL(Tag.BLOCK | Tag.BREAKOUT),
  OPTGROUP(Tag.IMPLIED_END | Tag.PECULIAR),
  OPTION(Tag.IMPLIED_END | Tag.PECULIAR),
  OUTPUT(Tag.CONTROL),
  P(Tag.BLOCK | Tag.IMPLIED_END | Tag.BREAKOUT),
  PARAM(Tag.VOID),
  PLAINTEXT(Tag.ODD),
  PRE(Tag.BLOCK | Tag.PREFORMATTED | Tag.BREAKOUT),
  RB(Tag.ODD | Tag.IMPLIED_END),
  RP(Tag.IMPLIED_END | Tag.PECULIAR),
  RT(Tag.IMPLIED_END | Tag.PECULIAR),
  RTC(Tag.ODD | Tag.IMPLIED_END),
  RUBY(Tag.BREAKOUT),
  S(Tag.FORMATTING | Tag.BREAKOUT),
  SCRIPT(Tag.RAW | Tag.HEAD_CONTENT),
  SEARCH(Tag.BLOCK),
  SECTION(Tag.BLOCK),
  SELECT(Tag.SPECIAL | Tag.OPAQUE | Tag.CONTROL),
  SMALL(Tag.FORMATTING | Tag.BREAKOUT),
  SOURCE(Tag.VOID),
  SPAN(Tag.BREAKOUT),
  STRIKE(Tag.FORMATTING | Tag.BREAKOUT),
  STRONG(Tag.FORMATTING | Tag.BREAKOUT),
  STYLE(Tag.RAW | Tag.HEAD_CONTENT),
  SUB(Tag.BREAKOUT),
  SUMMARY(Tag.BLOCK),
  SUP(Tag.BREAKOUT),
  SVG(Tag.OPAQUE),
  TABLE(Tag.BLOCK | Tag.TABULAR | Tag.BREAKOUT),
  TBODY(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TD(Tag.SPECIAL | Tag.MARKER | Tag.TABLE_PART),
  TEMPLATE(Tag.OPAQUE | Tag.SPECIAL | Tag.MARKER),
  TEXTAREA(Tag.RAW | Tag.CONTROL),
  TFOOT(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TH(Tag.SPECIAL | Tag.MARKER | Tag.TABLE_PART),
  THEAD(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TITLE(Tag.RAW | Tag.HEAD_CONTENT | Tag.SVG_POINT),
  TR(Tag.SPECIAL | Tag.TABULAR | Tag.TABLE_PART),
  TRACK(Tag.VOID),
  TT(Tag.FORMATTING | Tag.BREAKOUT),
  U(Tag.FORMATTING | Tag.BREAKOUT),
  UL(Tag.BLOCK | Tag.BREAKOUT),
  VAR(Tag.BREAKOUT),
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

  /** Out of place in the body, or read differently by different parsers. */
  public static final int ODD = 1 << 12;

  /** Its end tag is implied by that of its parent, and by some start tags. */
  public static final int IMPLIED_END = 1 << 13;

  /** Its start tag ends SVG or MathML. */
  public static final int BREAKOUT = 1 << 14;

  /** In SVG, the tags within it are HTML again. */
  public static final int SVG_POINT = 1 << 15;

  /** The same in MathML. */
  public static final int MATHML_POINT = 1 << 16;

  public static final int INTEGRATION_POINT = SVG_POINT | MATHML_POINT;

  /** Its start tag has a rule that no other kind tells of. */
  public static final int PECULIAR = 1 << 17;

  private static final Tag[] ALL = values();

  /** The size of a table by {@link #number}. */
  public static final int COUNT = ALL.length;

  private static final int SLOT_BITS = 10;
  private static final long[] KEYS = new long[1 << SLOT_BITS];
  private static final Tag[] TAGS = new Tag[1 << SLOT_BITS];

  static {
    for (Tag tag : ALL) {
      long key = key(tag.text);
      if (tag != OTHER) {
        int slot = slot(key);
        while (KEYS[slot] != 0) {
          slot = (slot + 1) % KEYS.length;
        }
        KEYS[slot] = key;
        TAGS[slot] = tag;
      }
    }
  }

  public final String text = name().toLowerCase(Locale.ROOT).replace('_', '-');

  /** The {@link Hazard} that closes this element. */
  public final int closedBy;

  /** The hazards that do not reach past this element to its ancestors. */
  public final int shields;

  /** The hazards that its start tag carries. */
  public final int hazards;

  /** The hazards that tags within it meet, unless they are shielded. */
  public final int meets;

  final int length = text.length();

  /** The name and a closing bracket as a word, and the bits that they take. */
  private final long closing = key(text + '>');

  private final long closingBits =
      -1L >>> (Long.numberOfLeadingZeros(closing) / Byte.SIZE * Byte.SIZE);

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
    int marker = scope | Hazard.LINK | Hazard.NOBR | Hazard.FORMATTING;
    shields =
        Hazard.HEADING
            | switch (text) {
              case "address", "div", "p", "dialog" -> 0;
              case "button" -> items | Hazard.PARAGRAPH;
              case "table", "foreignobject" -> scope;
              case "td", "th", "caption" -> marker | Hazard.FLOW;
              default -> is(MARKER) ? marker : is(BLOCK | SPECIAL) ? items : 0;
            };
    int own = closedBy | (is(FORMATTING) ? Hazard.FORMATTING : 0);
    boolean fitsAmongRows = is(TABLE_PART) || text.equals("script") || text.equals("style");
    hazards = own | (is(BLOCK) ? Hazard.PARAGRAPH : 0) | (fitsAmongRows ? 0 : Hazard.FLOW);
    meets = own | (is(TABULAR) ? Hazard.FLOW : 0);
  }

  /** Its index in a table of all tags. */
  @SuppressWarnings("EnumOrdinal") // It never leaves the process.
  public int number() {
    return ordinal();
  }

  /** Whether a word starts with the name in lower case and a closing bracket. */
  boolean startsEndTag(long word) {
    return (word & closingBits) == closing && length < Long.BYTES;
  }

  static Tag numbered(int number) {
    return ALL[number];
  }

  /** The hazards of its content that do not reach its ancestors. */
  public int hidden() {
    return shields | closedBy | Hazard.FLOW;
  }

  /** Whether it is of any of these kinds. */
  public boolean is(int anyKind) {
    return (kinds & anyKind) != 0;
  }

  /** Whether it is in the standard's special category, at which searches of the stack stop. */
  public boolean isSpecial() {
    return is(BLOCK | SPECIAL) && this != DIALOG;
  }

  /** Whether its start tag shows a page to be a document, and no fragment. */
  public boolean makesDocument() {
    return this == HTML || this == HEAD || this == TITLE || this == BODY;
  }

  /** Whether references mean nothing in it, whether scripts run or not. */
  public boolean holdsRawText() {
    return is(RAW) && this != TEXTAREA && this != TITLE && this != NOSCRIPT;
  }

  /** Whether its start tag reopens the formatting that was closed without its end tag. */
  public boolean reopensFormatting() {
    return switch (this) {
      case XMP -> true;
      case PARAM, SOURCE, TRACK, TEMPLATE, RB, RP, RT, RTC -> false;
      default -> !is(BLOCK | RAW | HEAD_CONTENT | TABLE_PART);
    };
  }

  /** Whether an end tag that looks for its element gives up here. */
  public boolean endsScope() {
    return is(MARKER) || this == TABLE;
  }

  public static Tag named(String name) {
    Tag tag = startingWith(key(name));
    return tag.text.equalsIgnoreCase(name) ? tag : OTHER;
  }

  /** The tag whose name's first eight bytes, or all if it has fewer, make this word. */
  static Tag startingWith(long key) {
    for (int slot = slot(key); KEYS[slot] != 0; slot = (slot + 1) & (KEYS.length - 1)) {
      if (KEYS[slot] == key) {
        return TAGS[slot];
      }
    }
    return OTHER;
  }

  private static long key(String name) {
    long key = 0;
    for (int i = Math.min(name.length(), Long.BYTES) - 1; i >= 0; i--) {
      key = (key << Byte.SIZE) | (Bytes.lower(name.charAt(i)) & 0xFF);
    }
    return key;
  }

  private static int slot(long name) {
    return (int) ((name * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SLOT_BITS));
  }
}
