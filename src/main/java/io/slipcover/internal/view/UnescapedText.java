package io.slipcover.internal.view;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.event.ProxyReceiver;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SchemaType;
import org.jspecify.annotations.Nullable;

/**
 * Takes from a result the marks that stand for {@code disable-output-escaping}. Only text that is
 * alone between a pair is affected, since a stylesheet can copy one mark without the other.
 */
final class UnescapedText extends ProxyReceiver {
  /** Data can hold processing instructions too, so it must not know the names of these. */
  static final String START = "s" + Long.toHexString(new SecureRandom().nextLong());

  static final String END = "e" + START;

  private @Nullable List<UnicodeString> held;

  UnescapedText(Receiver next) {
    super(next);
  }

  @Override
  public void processingInstruction(
      String target, UnicodeString data, Location location, int properties) throws XPathException {
    release(target.equals(END) ? ReceiverOption.DISABLE_ESCAPING : ReceiverOption.NONE);
    if (target.equals(START)) {
      held = new ArrayList<>();
    } else if (!target.equals(END)) {
      super.processingInstruction(target, data, location, properties);
    }
  }

  @Override
  public void characters(UnicodeString text, Location location, int properties)
      throws XPathException {
    if (held == null) {
      super.characters(text, location, properties);
    } else {
      held.add(text);
    }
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
    release(ReceiverOption.NONE);
    super.startElement(name, type, attributes, namespaces, location, properties);
  }

  @Override
  public void endElement() throws XPathException {
    release(ReceiverOption.NONE);
    super.endElement();
  }

  @Override
  public void comment(UnicodeString text, Location location, int properties) throws XPathException {
    release(ReceiverOption.NONE);
    super.comment(text, location, properties);
  }

  @Override
  public void endDocument() throws XPathException {
    release(ReceiverOption.NONE);
    super.endDocument();
  }

  private void release(int properties) throws XPathException {
    if (held != null) {
      for (UnicodeString text : held) {
        super.characters(text, Loc.NONE, properties);
      }
      held = null;
    }
  }
}
