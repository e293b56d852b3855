package io.slipcover.internal.tree;

import io.slipcover.internal.html.Characters;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.om.SingletonAttributeMap;
import net.sf.saxon.om.SmallAttributeMap;
import net.sf.saxon.type.BuiltInAtomicType;

/** Collects the attributes of one element after another, as Saxon takes them. */
final class AttributeList {
  private final Names names;
  private final List<AttributeInfo> attributes = new ArrayList<>();
  private final StringBuilder carried = new StringBuilder();

  AttributeList(Names names) {
    this.names = names;
  }

  void add(String name, String value) {
    NodeName known = names.find(NamespaceUri.NULL, name);
    if (known == null) {
      carried.append(name).append(Marks.SEPARATOR).append(value).append(Marks.SEPARATOR);
    } else {
      add(known, value);
    }
  }

  /** Adds one of the attributes in {@link Marks}. */
  void mark(String name, String value) {
    add(names.mark(name), value);
  }

  /** Gives what has been added, and starts afresh. */
  AttributeMap take() {
    if (!carried.isEmpty()) {
      mark(Marks.ATTRIBUTES, carried.toString());
      carried.setLength(0);
    }
    AttributeMap map =
        switch (attributes.size()) {
          case 0 -> EmptyAttributeMap.getInstance();
          case 1 -> SingletonAttributeMap.of(attributes.get(0));
          default -> new SmallAttributeMap(attributes);
        };
    attributes.clear();
    return map;
  }

  private void add(NodeName name, String value) {
    attributes.add(
        new AttributeInfo(
            name,
            BuiltInAtomicType.UNTYPED_ATOMIC,
            Characters.wellFormed(value),
            Loc.NONE,
            ReceiverOption.NONE));
  }
}
