package io.slipcover.internal.tree;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import net.sf.saxon.Configuration;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.GenericTreeInfo;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.gnode.NodeKindType;
import org.jspecify.annotations.Nullable;

/**
 * A whole page as XML, whose text and attributes stay in the page's bytes until a stylesheet reads
 * them. It is built in document order, and is for one thread.
 */
public final class LazyTree extends GenericTreeInfo {
  private static final int ANY_KIND = -1;

  private final Lexer source;
  private final Names names;
  private final Meter memory;
  private final AttributeList attributes;
  private final @Nullable NodeName[] tagNames = new NodeName[Tag.COUNT];
  private LazyNode[] nodes = new LazyNode[256];
  private int[] fingerprints = new int[nodes.length];
  private int size;
  private LazyParent current;

  /** The nodes and attributes so far. */
  private long parts;

  private int lastSought = LazyNode.NAMELESS;
  private int lastInitials = -1;

  LazyTree(Configuration configuration, Names names, Lexer source, Allowance allowance) {
    super(configuration);
    this.source = source;
    this.names = names;
    memory = new Meter(allowance);
    attributes = new AttributeList(names);
    current = new LazyParent(this);
    add(current);
    setRootNode(current);
  }

  /**
   * Starts an element, or returns null if Saxon can take no more names.
   *
   * @param start a lexer that has just read its start tag, unless that is implied
   */
  public @Nullable LazyParent open(Tag tag, @Nullable Lexer start) {
    NodeName name = tag == Tag.OTHER ? null : tagNames[tag.number()];
    if (name == null) {
      name = names.find(NamespaceUri.NULL, start == null ? tag.text : start.tagName());
      tagNames[tag.number()] = name;
    }
    if (name == null) {
      return null;
    }
    parts += start == null ? 0 : start.attributeCount;
    current = new LazyParent(current, name, start);
    add(current);
    return current;
  }

  /** Counts the memory for one more element that the master stylesheet is likely to read. */
  public void countShownElement() {
    memory.add(Weights.SHOWN_ELEMENT);
  }

  public void close() {
    current.end = size;
    current = Objects.requireNonNull(current.parent);
  }

  /** Adds the text in a range of the page. */
  public void text(int from, int to, boolean hasReferences) {
    if (from < to) {
      addText(new LazyLeaf(current, from, to, hasReferences));
    }
  }

  public void text(String text) {
    if (!text.isEmpty()) {
      addText(new LazyLeaf(current, Type.TEXT, text));
    }
  }

  public void comment(String text) {
    add(new LazyLeaf(current, Type.COMMENT, text));
  }

  /** Ends the document, and counts what it will hold if all of it is read. */
  public PageTree finish() {
    current.end = size;
    long weight = parts * Weights.DECODED_PART + (long) Weights.XML_CHARACTER * source.length;
    memory.add(weight);
    return new PageTree(new XdmNode(current), weight);
  }

  @Override
  public boolean isFingerprinted() {
    return true;
  }

  int size() {
    return size;
  }

  LazyNode at(int index) {
    return nodes[index];
  }

  byte[] data() {
    return source.data;
  }

  String decode(int from, int to, boolean hasReferences) {
    return hasReferences ? source.text(from, to) : source.rawText(from, to);
  }

  AttributeMap attributes(int nameStart, List<String> marks) {
    if (nameStart != OpenElements.NONE) {
      source.end = nameStart - 1;
      source.next();
      for (int i = 0; i < source.attributeCount; i++) {
        String name = source.attributeName(i);
        if (source.attribute(name) == i) {
          attributes.add(name, source.value(i));
        }
      }
    }
    for (int i = 0; i < marks.size(); i += 2) {
      attributes.mark(marks.get(i), marks.get(i + 1));
    }
    return attributes.take();
  }

  /** The {@link Lexer#initials} of which an element must have one, to have such an attribute. */
  int initialsOf(int fingerprint) {
    if (fingerprint != lastSought) {
      String local =
          fingerprint == LazyNode.NAMELESS
              ? Marks.ATTRIBUTES
              : getConfiguration().getNamePool().getLocalName(fingerprint);
      lastSought = fingerprint;
      lastInitials = local.equals(Marks.ATTRIBUTES) ? -1 : Lexer.initial(local.charAt(0));
    }
    return lastInitials;
  }

  /** The nodes from one place in document order up to another. */
  SequenceIterator between(int from, int to, @Nullable NodePredicate test) {
    return new Walk(from, to, test, false);
  }

  /** The same, without their descendants. */
  SequenceIterator siblings(int from, int to, @Nullable NodePredicate test) {
    return new Walk(from, to, test, true);
  }

  private void addText(LazyLeaf text) {
    LazyNode last = nodes[size - 1];
    if (last.kind == Type.TEXT && current.equals(last.parent)) {
      ((LazyLeaf) last).join(text);
    } else {
      add(text);
    }
  }

  private void add(LazyNode node) {
    memory.add(Weights.LAZY_NODE);
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      fingerprints = Arrays.copyOf(fingerprints, 2 * size);
    }
    fingerprints[size] = node.fingerprint;
    nodes[size++] = node;
    parts++;
  }

  /** Saxon's own tests cast each node to an interface, which would take most of a search's time. */
  private final class Walk implements SequenceIterator {
    private final int to;
    private final boolean skipsDescendants;
    private final int fingerprint;
    private final int kind;
    private final @Nullable NodePredicate rest;
    private int next;

    Walk(int from, int to, @Nullable NodePredicate test, boolean skipsDescendants) {
      next = from;
      this.to = to;
      this.skipsDescendants = skipsDescendants;
      fingerprint = LazyNode.fingerprintOf(test);
      kind = test instanceof NodeKindType ofKind ? ofKind.getNodeKind() : ANY_KIND;
      rest = kind == ANY_KIND ? test : null;
    }

    @Override
    public @Nullable LazyNode next() {
      while (next < to) {
        if (fingerprint != LazyNode.NAMELESS && !skipsDescendants) {
          skipOtherNames();
        }
        LazyNode node = nodes[next];
        next = skipsDescendants ? node.end : next + 1;
        if ((kind == ANY_KIND || kind == node.kind)
            && (fingerprint == LazyNode.NAMELESS || fingerprint == node.fingerprint)
            && (rest == null || rest.test(node))) {
          return node;
        }
      }
      return null;
    }

    private void skipOtherNames() {
      int at = next;
      while (at < to - 1 && fingerprints[at] != fingerprint) {
        at++;
      }
      next = at;
    }
  }
}
