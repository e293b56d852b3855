package io.slipcover.internal.tree;

import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.type.Type;
import org.jspecify.annotations.Nullable;

/** Text, a comment or an attribute of a {@link LazyTree}. */
final class LazyLeaf extends LazyNode {
  private int from;
  private int to;
  private boolean hasReferences;
  private int rank;
  private @Nullable CharSequence value;

  /** A node that is the next in document order. */
  LazyLeaf(LazyParent parent, int kind, String value) {
    super(parent.tree, parent, kind, null, parent.tree.size());
    this.value = value;
  }

  /** The same for text, which is a range of the page's bytes. */
  LazyLeaf(LazyParent parent, int from, int to, boolean hasReferences) {
    super(parent.tree, parent, Type.TEXT, null, parent.tree.size());
    this.from = from;
    this.to = to;
    this.hasReferences = hasReferences;
  }

  /** An element's attribute, counted from one. */
  LazyLeaf(LazyParent element, AttributeInfo attribute, int rank) {
    super(element.tree, element, Type.ATTRIBUTE, attribute.getNodeName(), element.index);
    this.rank = rank;
    value = attribute.getValue();
  }

  /** Takes in the text that follows it. */
  void join(LazyLeaf next) {
    StringBuilder joined =
        value instanceof StringBuilder growing ? growing : new StringBuilder(getStringValue());
    value = joined.append(next.getStringValue());
  }

  @Override
  int rank() {
    return rank;
  }

  @Override
  public String getStringValue() {
    String text = value == null ? tree.decode(from, to, hasReferences) : value.toString();
    value = text;
    return text;
  }

  @Override
  public UnicodeString getUnicodeStringValue() {
    return StringView.tidy(getStringValue());
  }
}
