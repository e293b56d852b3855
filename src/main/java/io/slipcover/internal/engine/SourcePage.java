package io.slipcover.internal.engine;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.scan.PageHead;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.write.Output;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A page as the application wrote it, read no further than is asked. As a predicate, whether it has
 * a selector's match.
 */
public final class SourcePage implements Predicate<String> {
  final Encoding encoding;
  final PageHead head;
  private final byte[] data;
  private final int length;
  private final Allowance memory;
  private @Nullable ParsedPage parsed;

  /** The charset is that of the response, if it has one. */
  public SourcePage(PageRequest request, byte[] data, int length, @Nullable String charset) {
    this.data = data;
    this.length = length;
    memory = request.memory();
    encoding = Encoding.ofPage(data, length, charset, request.formEncoding());
    head = new PageHead(data, length, encoding, memory);
  }

  private SourcePage(SourcePage whole) {
    data = whole.data;
    length = whole.head.bodyStart();
    memory = whole.memory;
    encoding = whole.encoding;
    head = whole.head.withoutBody();
  }

  /** The page up to where its body's content starts, which must be known. */
  SourcePage withoutBody() {
    return new SourcePage(this);
  }

  /** The result for {@link #withoutBody}, with the rest of the page as it is. */
  Output completing(Output start) {
    return start.without("</body></html>").followedBy(data, head.bodyStart(), length);
  }

  @Override
  public boolean test(String selector) {
    try {
      return head.has(selector);
    } catch (Unsure e) {
      return parsed().has(selector);
    }
  }

  ParsedPage parsed() {
    if (parsed == null) {
      parsed = ParsedPage.parse(data, length, encoding, memory);
    }
    return parsed;
  }
}
