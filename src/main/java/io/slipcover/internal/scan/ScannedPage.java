package io.slipcover.internal.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Tokenizer.Token;
import org.jspecify.annotations.Nullable;

/**
 * A page on the fast path. Its head is read first, because that may name the layout, and the layout
 * decides what its outline must show. The methods throw {@link Unsure} where the scanner is.
 */
public final class ScannedPage {

  private final Tokenizer in;
  private @Nullable String decorator;
  private int doctypeStart;
  private int doctypeEnd;

  private ScannedPage(Tokenizer in) {
    this.in = in;
  }

  /** Reads the head of what is plainly a whole document. */
  public static ScannedPage of(byte[] data, int length, Encoding encoding) {
    if (!encoding.isAsciiSafe() || !encoding.forOutput().equals(encoding)) {
      throw new Unsure("an encoding that cannot be scanned");
    }
    ScannedPage page = new ScannedPage(new Tokenizer(data, length, encoding));
    page.readHead();
    return page;
  }

  /** The layout that the page's head names. */
  public @Nullable String decorator() {
    return decorator;
  }

  /** Scans the whole page. */
  public Outline outline(Lookout lookout) {
    in.rewind();
    OutlineBuilder out = new OutlineBuilder(in);
    HeadScanner head = new HeadScanner(in, lookout, out);
    head.scan();
    new BodyScanner(in, lookout, out, this, head.hasTitle()).scan();
    return out.build();
  }

  boolean isQuirky() {
    String doctype = new String(in.data, doctypeStart, doctypeEnd - doctypeStart, ISO_8859_1);
    return Doctypes.isQuirky(doctype);
  }

  private void readHead() {
    boolean isDocument = false;
    boolean hasTags = false;
    boolean afterHead = false;
    for (Token token = in.next();
        token != Token.END_OF_FILE && in.textIsBlank();
        token = in.next()) {
      if (token == Token.DOCTYPE && !hasTags && !isDocument) {
        isDocument = true;
        doctypeStart = in.start;
        doctypeEnd = in.end;
      }
      hasTags |= token == Token.START_TAG || token == Token.END_TAG;
      afterHead |= token == Token.END_TAG && in.tag == Tag.HEAD;
      if (token != Token.START_TAG) {
        continue;
      }
      Tag tag = in.tag;
      if (tag == Tag.FRAMESET || tag == Tag.TEMPLATE) {
        throw new Unsure("a tag with rules of its own");
      }
      isDocument |= tag == Tag.HTML || tag == Tag.HEAD || tag == Tag.TITLE || tag == Tag.BODY;
      if (tag == Tag.META && decorator == null && in.valueIs("name", "decorator")) {
        String content = in.value("content");
        if (content == null) {
          throw new Unsure("a decorator without a name");
        }
        decorator = content;
      } else if (tag == Tag.NOSCRIPT && afterHead) {
        break;
      } else if (tag.is(Tag.HEAD_CONTENT) && !tag.is(Tag.VOID)) {
        in.skipRawText();
      } else if (!tag.is(Tag.HEAD_CONTENT) && tag != Tag.HTML && tag != Tag.HEAD) {
        break;
      }
    }
    if (!isDocument) {
      throw new Unsure("perhaps a fragment");
    }
  }
}
