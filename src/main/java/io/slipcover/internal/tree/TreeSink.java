package io.slipcover.internal.tree;

import io.slipcover.internal.html.Characters;
import net.sf.saxon.event.Builder;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Untyped;

/** Gives Saxon nodes that come as strings. An element's attributes are given before its start. */
public final class TreeSink {

  private static final int NONE = ReceiverOption.NONE;

  private final Receiver receiver;
  private final Names names;
  private final AttributeList attributes;

  TreeSink(Receiver receiver, Names names) {
    this.receiver = receiver;
    this.names = names;
    attributes = new AttributeList(names);
  }

  /** A sink that builds a document, which {@link #finish} gives. */
  static TreeSink ofTree(Builder tree, Names names) {
    tree.open();
    send(() -> tree.startDocument(NONE));
    return new TreeSink(tree, names);
  }

  public void attribute(String name, String value) {
    attributes.add(name, value);
  }

  /** Adds one of the attributes in {@link Marks}. */
  public void mark(String name, String value) {
    attributes.mark(name, value);
  }

  /** Starts an element. Those of HTML are in {@link NamespaceUri#NULL}. */
  public void start(NamespaceUri namespace, String name) {
    NodeName known = names.find(namespace, name);
    if (known == null) {
      mark(Marks.NAME, name);
    }
    NodeName element = known == null ? names.mark(Marks.ELEMENT) : known;
    AttributeMap map = attributes.take();
    NamespaceMap bindings =
        namespace.isEmpty() ? Names.BINDINGS : Names.BINDINGS.put("", namespace);
    send(
        () -> receiver.startElement(element, Untyped.getInstance(), map, bindings, Loc.NONE, NONE));
  }

  public void end() {
    send(receiver::endElement);
  }

  public void text(String text) {
    if (!text.isEmpty()) {
      send(() -> receiver.characters(StringView.of(Characters.wellFormed(text)), Loc.NONE, NONE));
    }
  }

  void comment(String text) {
    send(() -> receiver.comment(StringView.of(Characters.wellFormed(text)), Loc.NONE, NONE));
  }

  void instruction(String targetAndData) {
    send(
        () ->
            receiver.processingInstruction(
                Marks.INSTRUCTION, StringView.of(targetAndData), Loc.NONE, NONE));
  }

  void run(int index) {
    send(
        () ->
            receiver.processingInstruction(
                Marks.RUN, StringView.of(Integer.toString(index)), Loc.NONE, NONE));
  }

  public XdmNode finish() {
    send(receiver::endDocument);
    send(receiver::close);
    return new XdmNode(((Builder) receiver).getCurrentRoot());
  }

  private static void send(Event event) {
    try {
      event.send();
    } catch (XPathException e) {
      throw new UncheckedXPathException(e);
    }
  }

  private interface Event {
    void send() throws XPathException;
  }
}
