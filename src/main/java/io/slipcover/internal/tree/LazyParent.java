package io.slipcover.internal.tree;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.OpenElements;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.event.ComplexContentOutputter;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.event.RegularSequenceChecker;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.pattern.nodetest.NodePredicate;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.StringView;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.iter.EmptyIterator;
import net.sf.saxon.tree.iter.ListIterator;
import net.sf.saxon.tree.util.Navigator;
import net.sf.saxon.type.Type;
import net.sf.saxon.type.Untyped;
import org.jspecify.annotations.Nullable;

/** An element of a {@link LazyTree}, or its document node. */
public final class LazyParent extends LazyNode {
  /** Where the name stands in its start tag, or {@link OpenElements#NONE} without attributes. */
  private int nameStart = OpenElements.NONE;

  /** The {@link Lexer#initials} of its attributes, by which most searches end undecoded. */
  private int initials;

  /** Names and values in turn. */
  private List<String> marks = List.of();

  private @Nullable AttributeMap attributes;
  private @Nullable List<LazyLeaf> attributeNodes;
  private int contentStart;
  private int contentEnd;
  private int hazards;

  /** The document node. */
  LazyParent(LazyTree tree) {
    super(tree, null, Type.DOCUMENT, null, 0);
  }

  /** An element that is next in document order. Its start tag is null if it is only implied. */
  LazyParent(LazyParent parent, NodeName name, @Nullable Lexer tag) {
    super(parent.tree, parent, Type.ELEMENT, name, parent.tree.size());
    if (tag != null && tag.attributeCount > 0) {
      nameStart = tag.nameStart;
      initials = tag.initials;
    }
  }

  /** Adds one of the attributes in {@link Marks}, which must not have been read yet. */
  public void mark(String local, String value) {
    marks = marks.isEmpty() ? new ArrayList<>(2) : marks;
    marks.add(local);
    marks.add(value);
    initials |= Lexer.initial(local.charAt(0));
  }

  /** Says which bytes give its content wherever their tags meet none of these hazards. */
  public void setContent(int from, int to, int hazards) {
    contentStart = from;
    contentEnd = to;
    this.hazards = hazards;
  }

  @Override
  public AttributeMap attributes() {
    if (attributes == null) {
      attributes = tree.attributes(nameStart, marks);
    }
    return attributes;
  }

  @Override
  public SequenceIterator iterateAttributeAxis(@Nullable NodePredicate test) {
    if (initials == 0 || (initials & tree.initialsOf(fingerprintOf(test))) == 0) {
      return EmptyIterator.getInstance();
    }
    if (attributeNodes == null) {
      attributeNodes = new ArrayList<>(attributes().size());
      for (AttributeInfo attribute : attributes()) {
        attributeNodes.add(new LazyLeaf(this, attribute, attributeNodes.size() + 1));
      }
    }
    return Navigator.filter(new ListIterator.Of<>(attributeNodes), test);
  }

  @Override
  public UnicodeString getUnicodeStringValue() {
    StringBuilder text = new StringBuilder();
    for (int at = index + 1; at < end; at++) {
      if (tree.at(at).kind == Type.TEXT) {
        text.append(tree.at(at).getStringValue());
      }
    }
    return StringView.tidy(text.toString());
  }

  /** Only what goes straight to the result can be bytes: a stylesheet may read any other copy. */
  @Override
  public void copy(Receiver out, int options, Location location) throws XPathException {
    if (name != null && behind(out) instanceof MarkupReceiver result) {
      out.startElement(
          name, Untyped.getInstance(), attributes(), Names.BINDINGS, location, ReceiverOption.NONE);
      if (contentStart == contentEnd
          || !result.takeContent(tree.data(), contentStart, contentEnd, hazards)) {
        for (int at = index + 1; at < end; at = tree.at(at).end) {
          tree.at(at).copy(out, options, location);
        }
      }
      out.endElement();
    } else {
      Navigator.copy(this, out, options, location);
    }
  }

  /** Looks past the receivers that hold nothing back. Saxon adds a checker if assertions are on. */
  private static Receiver behind(Receiver out) {
    Receiver next =
        out instanceof ComplexContentOutputter outputter ? outputter.getReceiver() : out;
    return next instanceof RegularSequenceChecker checker ? checker.getNextReceiver() : next;
  }
}
