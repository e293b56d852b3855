package io.slipcover.internal.view;

import java.util.Locale;
import java.util.Set;
import net.sf.saxon.event.ProxyReceiver;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SchemaType;

/**
 * Drops the newline at the start of a {@code pre} or a {@code textarea}. Chromium lost it, as it
 * wrote a result as HTML and parsed that, whereas our writer would keep it.
 */
final class FirstNewline extends ProxyReceiver {
  private static final Set<String> LOSING = Set.of("pre", "textarea", "listing");

  private boolean isAtStart;

  FirstNewline(Receiver next) {
    super(next);
  }

  @Override
  public void startElement(
      NodeName name,
      SchemaType type,
      AttributeMap attributes,
      NamespaceMap namespaces,
      Location location,
      int properties)
      throws XPathException {
    isAtStart =
        name.getNamespaceUri().isEmpty()
            && LOSING.contains(name.getLocalPart().toLowerCase(Locale.ROOT));
    super.startElement(name, type, attributes, namespaces, location, properties);
  }

  @Override
  public void endElement() throws XPathException {
    isAtStart = false;
    super.endElement();
  }

  @Override
  public void characters(UnicodeString text, Location location, int properties)
      throws XPathException {
    if (!text.isEmpty()) {
      super.characters(
          isAtStart && text.codePointAt(0) == '\n' ? text.substring(1) : text,
          location,
          properties);
      isAtStart = false;
    }
  }
}
