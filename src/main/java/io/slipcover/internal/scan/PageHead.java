package io.slipcover.internal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Lexer.Token;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.html.TagWalk;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.PageTree;
import io.slipcover.internal.tree.Read;
import io.slipcover.internal.tree.Trees;
import io.slipcover.internal.tree.Weights;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of any page before its layout is chosen. The head is read first, because it may
 * name the layout, and the layout decides what the rest of the reading must show.
 */
public final class PageHead {
  /** No layout's name or policy is longer, so a longer value need not be decoded. */
  private static final int LONGEST_META = 16 << 10;

  private static final int MOST_POLICIES = 8;

  /** What a parser may supply without a start tag. */
  private static final Set<Tag> IMPLIED =
      EnumSet.of(Tag.HTML, Tag.HEAD, Tag.BODY, Tag.TBODY, Tag.TR, Tag.COLGROUP);

  private final Lexer in;
  private final Encoding encoding;
  private @Nullable String decorator;
  private List<String> policies = List.of();
  private boolean isDocument;
  private int doctypeStart;
  private int doctypeEnd;
  private int bodyStart = -1;
  private boolean hasBodyTag;
  private final Set<Tag> elements = EnumSet.noneOf(Tag.class);

  /** Reads up to the start of the body. */
  public PageHead(byte[] data, int length, Encoding encoding, Allowance memory) {
    this.encoding = encoding;
    if (encoding.isAsciiSafe()) {
      in = new Lexer(data, length, encoding);
    } else {
      memory.claim((long) Weights.PARSED_BYTE * length);
      in = Lexer.of(encoding.decode(data, 0, length));
    }
    read(this::noteMeta);
  }

  private PageHead(PageHead whole) {
    encoding = whole.encoding;
    in = new Lexer(whole.in.data, whole.bodyStart, encoding);
    isDocument = whole.isDocument;
    doctypeStart = whole.doctypeStart;
    doctypeEnd = whole.doctypeEnd;
  }

  /** The page as if it ended at {@link #bodyStart}. */
  public PageHead withoutBody() {
    return new PageHead(this);
  }

  /** Where the body's content starts among the page's bytes, or -1 if that cannot be told. */
  public int bodyStart() {
    return encoding.isAsciiSafe() ? bodyStart : -1;
  }

  /** Whether the body starts with its tag, after which no frameset can take its place. */
  public boolean hasBodyTag() {
    return hasBodyTag;
  }

  /** Whether the head holds all that is read of a page. */
  public boolean satisfies(PageReads wanted) {
    for (Read read : wanted.reads()) {
      if (!read.traits().contains(Read.Trait.IN_HEAD)
          && !(read.traits().contains(Read.Trait.FIRST) && hasOneOf(read))) {
        return false;
      }
    }
    return wanted.selectors().isEmpty();
  }

  private boolean hasOneOf(Read read) {
    for (String name : read.elements()) {
      if (read.attribute().isEmpty() && elements.contains(Tag.named(name))) {
        return true;
      }
    }
    return false;
  }

  /** The layout that the page's head names. */
  public @Nullable String decorator() {
    return decorator;
  }

  /** The Content-Security-Policies that the page's head sets. */
  public List<String> policies() {
    return policies;
  }

  /** Whether the page is plainly a whole document with a body. If not, only a parser can tell. */
  public boolean isDocument() {
    return isDocument;
  }

  /** Scans the whole page. Throws {@link Unsure} where the scanner is. */
  public Outline outline(TagFilter filter) {
    return scan(filter, ScanListener.NONE).build();
  }

  /**
   * The whole page as XML, in which each element lists those of the selectors that it matches.
   * Throws {@link Unsure} if that takes a parser.
   */
  public PageTree tree(Trees trees, Set<String> selectors, Allowance memory) {
    Transcriber transcriber = new Transcriber(in, trees, selectors, memory);
    scan(Transcriber.FILTER, transcriber);
    return transcriber.finish();
  }

  private OutlineBuilder scan(TagFilter filter, ScanListener listener) {
    if (!encoding.isAsciiSafe()) {
      throw new Unsure("an encoding that cannot be scanned");
    }
    if (!isDocument) {
      throw new Unsure("perhaps a fragment");
    }
    in.rewind();
    OutlineBuilder out = new OutlineBuilder(in, filter, listener);
    new HeadScanner(in, filter, out).scan();
    new BodyScanner(in, filter, out, this).scan();
    String irregularity = in.irregularity();
    if (irregularity != null) {
      throw new Unsure(irregularity);
    }
    return out;
  }

  /** Whether a start tag matches a selector. Throws {@link Unsure} if that needs the whole tree. */
  public boolean has(String text) {
    SimpleSelector selector = SimpleSelector.parse(text);
    if (IMPLIED.stream().anyMatch(selector::matchesImplied)) {
      throw new Unsure("a selector matches an implied element");
    }
    in.rewind();
    TagWalk walk = new TagWalk(in);
    for (Token token = walk.next(); token != Token.END_OF_FILE; token = walk.next()) {
      if (token == Token.START_TAG && selector.matches(in)) {
        return true;
      }
    }
    return false;
  }

  /** The content of each meta in the head, by its name in any letter case. */
  public Map<String, String> metas(Meter memory) {
    Map<String, String> metas = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    read(
        () -> {
          memory.add((long) Weights.ESCAPED_BYTE * (in.end - in.start));
          String name =
              Objects.requireNonNullElse(
                  in.value(in.attribute("name") >= 0 ? "name" : "property"), "");
          metas.putIfAbsent(
              name.isEmpty() ? Objects.requireNonNullElse(in.value("http-equiv"), "") : name,
              content());
        });
    return metas;
  }

  /** The page's title, wherever that stands, or nothing. */
  public String title(Meter memory) {
    in.rewind();
    TagWalk walk = new TagWalk(in);
    while (walk.next() != Token.END_OF_FILE) {
      if (walk.atHtmlStartTag() && in.tag == Tag.TEMPLATE) {
        skipTemplate(walk);
      } else if (walk.atHtmlStartTag() && in.tag == Tag.TITLE) {
        walk.next();
        memory.add((long) Weights.ESCAPED_BYTE * (in.start - in.textStart));
        return Characters.collapsed(in.text());
      }
    }
    return "";
  }

  /** The doctype as it is written, or nothing. */
  public String doctype() {
    return new String(in.data, doctypeStart, doctypeEnd - doctypeStart, ISO_8859_1);
  }

  boolean isQuirky() {
    return Doctypes.isQuirky(doctype());
  }

  private void noteMeta() {
    if (in.end - in.start > LONGEST_META) {
      return;
    }
    if (decorator == null && in.valueIs("name", "decorator")) {
      decorator = content();
    } else if (policies.size() < MOST_POLICIES
        && in.valueIs("http-equiv", "content-security-policy")) {
      policies = Stream.concat(policies.stream(), Stream.of(content())).toList();
    }
  }

  private String content() {
    return Objects.requireNonNullElse(in.value("content"), "");
  }

  private void read(Runnable atMeta) {
    in.rewind();
    boolean hasTags = false;
    boolean afterHead = false;
    while (true) {
      Token token = in.next();
      int content = Bytes.skipSpace(in.data, in.textStart, in.start);
      if (content < in.start || token == Token.END_OF_FILE) {
        // What looks like text at the end may be a tag that more of the page will finish.
        boolean unfinished =
            token == Token.END_OF_FILE && (content == in.length || in.data[content] == '<');
        bodyStart = unfinished ? -1 : content;
        return;
      }
      Tag tag = in.tag;
      if (token == Token.DOCTYPE && !hasTags && !isDocument) {
        isDocument = true;
        doctypeStart = in.start;
        doctypeEnd = in.end;
      } else if (token == Token.END_TAG) {
        if (tag == Tag.BODY || tag == Tag.HTML || tag == Tag.BR) {
          bodyStart = in.start;
          return;
        }
        hasTags = true;
        afterHead |= tag == Tag.HEAD;
      } else if (token == Token.START_TAG) {
        hasTags = true;
        isDocument = tag != Tag.FRAMESET && (isDocument || tag.makesDocument());
        if (tag == Tag.META) {
          atMeta.run();
        } else if (tag == Tag.TEMPLATE) {
          skipTemplate(new TagWalk(in));
        } else if (tag.is(Tag.HEAD_CONTENT)
            ? tag == Tag.NOSCRIPT && afterHead
            : tag != Tag.HTML && tag != Tag.HEAD) {
          hasBodyTag = tag == Tag.BODY;
          bodyStart = hasBodyTag ? in.end : in.start;
          return;
        } else if (tag.is(Tag.RAW)) {
          elements.add(tag);
          in.skipRawText();
        }
      }
    }
  }

  private void skipTemplate(TagWalk walk) {
    for (int depth = 1; depth > 0; ) {
      Token token = walk.next();
      if (token == Token.END_OF_FILE) {
        return;
      } else if (in.tag == Tag.TEMPLATE) {
        depth += walk.atHtmlStartTag() ? 1 : token == Token.END_TAG ? -1 : 0;
      }
    }
  }
}
