package io.slipcover.internal.tree;

import net.sf.saxon.om.AtomicSequence;
import net.sf.saxon.om.GNode;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.om.TreeInfo;
import net.sf.saxon.pattern.nodetest.NamedXNodePredicate;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.tree.NamespaceNode;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.tree.iter.IncrementalIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.Type;
import net.sf.saxon.value.StringValue;
import org.jspecify.annotations.Nullable;

/** A node of a {@link LazyTree}: its name, and its place among the others. */
abstract sealed class LazyNode implements NodeInfo permits LazyParent, LazyLeaf {
  /** The fingerprint of what has no name. */
  static final int NAMELESS = -1;

  final LazyTree tree;
  final @Nullable LazyParent parent;
  final int kind;
  final @Nullable NodeName name;
  final int fingerprint;

  /** Its place in document order. An attribute shares that of its element. */
  final int index;

  /** The place of the first node that follows its descendants. */
  int end;

  LazyNode(
      LazyTree tree, @Nullable LazyParent parent, int kind, @Nullable NodeName name, int index) {
    this.tree = tree;
    this.parent = parent;
    this.kind = kind;
    this.name = name;
    this.index = index;
    fingerprint = name == null ? NAMELESS : name.getFingerprint();
    end = index + 1;
  }

  /** The one name that a test lets through, or {@link #NAMELESS}. */
  static int fingerprintOf(@Nullable NodePredicate test) {
    return test instanceof NamedXNodePredicate named ? named.getRequiredFingerprint() : NAMELESS;
  }

  /** Orders the nodes that share an {@link #index}. */
  int rank() {
    return 0;
  }

  @Override
  public final TreeInfo getTreeInfo() {
    return tree;
  }

  @Override
  public final NodeInfo getRoot() {
    return tree.at(0);
  }

  @Override
  public final @Nullable GNode getParent() {
    return parent;
  }

  @Override
  public final int getNodeKind() {
    return kind;
  }

  @Override
  public final boolean hasChildNodes() {
    return end > index + 1;
  }

  @Override
  public final SequenceIterator iterateChildAxis(@Nullable NodePredicate test) {
    return tree.siblings(index + 1, end, test);
  }

  @Override
  public final SequenceIterator iterateDescendantAxis(@Nullable NodePredicate test) {
    return tree.between(index + 1, end, test);
  }

  @Override
  public final SequenceIterator iterateDescendantOrSelfAxis(@Nullable NodePredicate test) {
    return Navigator.orSelf(this, iterateDescendantAxis(test), test);
  }

  @Override
  public final SequenceIterator iterateFollowingSiblingAxis(@Nullable NodePredicate test) {
    return parent == null || kind == Type.ATTRIBUTE
        ? EmptyIterator.getInstance()
        : tree.siblings(end, parent.end, test);
  }

  @Override
  public final SequenceIterator iteratePrecedingSiblingAxis(@Nullable NodePredicate test) {
    return Navigator.filter(
        new IncrementalIterator(this, node -> ((LazyNode) node).previousSibling()), test);
  }

  private @Nullable LazyNode previousSibling() {
    if (parent == null || kind == Type.ATTRIBUTE) {
      return null;
    }
    LazyNode before = tree.at(index - 1);
    while (before != null && !parent.equals(before.parent)) {
      before = before.parent;
    }
    return before;
  }

  @Override
  public final int compareOrder(GNode other) {
    if (other instanceof NamespaceNode) {
      return -other.compareOrder(this);
    }
    LazyNode node = (LazyNode) other;
    return index == node.index
        ? Integer.compare(rank(), node.rank())
        : Integer.compare(index, node.index);
  }

  @Override
  public final void generateId(StringBuilder id) {
    id.append('d').append(tree.getDocumentNumber()).append('e').append(index);
    if (kind == Type.ATTRIBUTE) {
      id.append('a').append(rank());
    }
  }

  @Override
  public final AtomicSequence atomize() {
    return kind == Type.COMMENT
        ? new StringValue(getUnicodeStringValue())
        : StringValue.makeUntypedAtomic(getUnicodeStringValue());
  }

  @Override
  public final boolean hasFingerprint() {
    return true;
  }

  @Override
  public final int getFingerprint() {
    return fingerprint;
  }

  @Override
  public final String getLocalPart() {
    return name == null ? "" : name.getLocalPart();
  }

  @Override
  public final NamespaceUri getNamespaceUri() {
    return name == null ? NamespaceUri.NULL : name.getNamespaceUri();
  }

  @Override
  public final String getDisplayName() {
    return name == null ? "" : name.getDisplayName();
  }

  @Override
  public final String getPrefix() {
    return name == null ? "" : name.getPrefix();
  }

  @Override
  public @Nullable String getAttributeValue(NamespaceUri namespace, String local) {
    return attributes().getValue(namespace, local);
  }

  @Override
  public final @Nullable NamespaceMap getAllNamespaces() {
    return kind == Type.ELEMENT ? Names.BINDINGS : null;
  }

  @Override
  public final NamespaceBinding @Nullable [] getDeclaredNamespaces(NamespaceBinding[] buffer) {
    if (kind != Type.ELEMENT) {
      return null;
    }
    return getRoot().equals(parent)
        ? Names.BINDINGS.getNamespaceBindings()
        : NamespaceBinding.EMPTY_ARRAY;
  }

  @Override
  public final String getSystemId() {
    return "";
  }

  @Override
  public final void setSystemId(String uri) {}

  @Override
  public final String getBaseURI() {
    return "";
  }

  @Override
  public final Location saveLocation() {
    return this;
  }
}
