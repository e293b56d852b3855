package io.slipcover.internal.scan;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;

/** Is told of a page's nodes in document order, as the scanners pass them. */
interface ScanListener extends OpenElements.Listener {
  ScanListener NONE = new ScanListener() {};

  /** An element that never reaches the stack. If it holds raw text, that comes next. */
  default void leaf(Tag tag) {}

  /** Steps over the element of the current start tag, which holds no other. */
  default void skipLeaf(Lexer in) {
    leaf(in.tag);
    if (in.tag.is(Tag.RAW)) {
      in.skipRawText();
      rawText();
    }
  }

  /** The text before the current token is the content of the last leaf. */
  default void rawText() {}

  /** The text before the current token, up to this place. */
  default void text(int to) {}

  /** The current token is a comment, which may follow the end tag of the body. */
  default void comment(boolean afterBody) {}

  /** The next element is a control, and the last form's end tag has come or has not. */
  default void control(boolean formIsSet) {}

  /** The nodes of the current start tag's element will not be told. */
  default void skipped() {}

  /** The bytes of the open elements no longer give their content in another place. */
  default void disturbed() {}
}
