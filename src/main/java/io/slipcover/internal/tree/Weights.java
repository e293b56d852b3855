package io.slipcover.internal.tree;

import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** The bytes of heap that trees take. A part is a node or an attribute. */
public final class Weights {
  /** For each byte of a page: its text, the parser's copy of that, and the strings in its tree. */
  public static final int PARSED_BYTE = 5;

  /** For each byte of a value that is decoded, escaped and written. */
  public static final int ESCAPED_BYTE = 16;

  static final int PARSED_PART = 90;

  /** What a part gains if the parser notes where it stood. */
  static final int TRACKED_POSITION = 220;

  /** In Saxon's arrays, which grow by doubling. */
  static final int XML_PART = 60;

  static final int XML_CHARACTER = 3;

  /** A node of a {@link LazyTree}, with its place in an array that grows by doubling. */
  static final int LAZY_NODE = 80;

  /** What a part of such a tree gains when it is read. */
  static final int DECODED_PART = 100;

  /** An element that the master stylesheet reads, with what the stylesheet notes of it. */
  static final int SHOWN_ELEMENT = 600;

  private Weights() {}

  /** What the XML copy of a parsed document will hold. */
  public static long ofXml(Node root) {
    long[] bytes = {0};
    root.traverse((node, depth) -> bytes[0] += ofNode(node));
    return bytes[0];
  }

  /** The same for one node, without its children. */
  static long ofNode(Node node) {
    return node instanceof Element element
        ? XML_PART * (1L + element.attributesSize()) + XML_CHARACTER * tagLength(element)
        : XML_PART + (long) XML_CHARACTER * node.nodeValue().length();
  }

  /** About how long an element's tags are when they are written. */
  static long tagLength(Element element) {
    long length = 2L * element.tagName().length() + "<></>".length();
    if (element.attributesSize() > 0) {
      for (Attribute attribute : element.attributes()) {
        length += attribute.getKey().length() + attribute.getValue().length() + " =''".length();
      }
    }
    return length;
  }
}
