package io.slipcover.internal.merge;

import io.slipcover.internal.scan.Outline;
import io.slipcover.internal.scan.Outline.Hole;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import net.sf.saxon.event.Builder;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.om.AtomicSequence;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.TreeModel;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.linked.ElementImpl;
import net.sf.saxon.tree.linked.LinkedTreeBuilder;
import net.sf.saxon.tree.linked.NodeFactory;
import net.sf.saxon.tree.linked.TextImpl;
import net.sf.saxon.type.SchemaType;

/** Makes trees that notice when a stylesheet looks at text in which a page's markup is a hole. */
final class TextWatch extends TreeModel implements NodeFactory {
  private final List<Hole> holes;
  private final Set<String> elementsRead = new HashSet<>();

  TextWatch(List<Hole> holes) {
    this.holes = holes;
  }

  /** The names of the elements that had such text. */
  Set<String> elementsRead() {
    return elementsRead;
  }

  @Override
  public Builder makeBuilder(PipelineConfiguration pipe) {
    LinkedTreeBuilder builder = new LinkedTreeBuilder(pipe);
    builder.setNodeFactory(this);
    return builder;
  }

  @Override
  public ElementImpl makeElementNode(
      NodeInfo parent,
      NodeName name,
      SchemaType type,
      boolean nilled,
      AttributeMap attributes,
      NamespaceMap namespaces,
      PipelineConfiguration pipe,
      Location location,
      int sequence) {
    ElementImpl element =
        new ElementImpl() {
          @Override
          public UnicodeString getUnicodeStringValue() {
            UnicodeString text = super.getUnicodeStringValue();
            notice(this, text);
            return text;
          }
        };
    element.setNamespaceMap(namespaces);
    element.initialise(name, type, attributes, parent, sequence);
    return element;
  }

  /** Saxon also copies a text node by its string value, so only its typed value counts. */
  @Override
  public TextImpl makeTextNode(NodeInfo parent, UnicodeString content) {
    return new TextImpl(content) {
      @Override
      public AtomicSequence atomize() throws XPathException {
        notice(parent, getUnicodeStringValue());
        return super.atomize();
      }
    };
  }

  private void notice(NodeInfo element, UnicodeString text) {
    for (Matcher marker = Plan.MARKER.matcher(text.toString()); marker.find(); ) {
      int hole = Integer.parseInt(marker.group(1));
      if (hole < holes.size() && !(holes.get(hole) instanceof Outline.Value)) {
        elementsRead.add(element.getLocalPart());
      }
    }
  }
}
