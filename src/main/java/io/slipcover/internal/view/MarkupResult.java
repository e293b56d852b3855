package io.slipcover.internal.view;

import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.xslt.Quota;
import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.ProxyReceiver;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.event.Sink;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.AbstractDestination;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SchemaType;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jspecify.annotations.Nullable;

/**
 * Writes a view's markup as a page or as XML, whichever it turns out to be. While that is undecided
 * it writes both, as a tree of the result would forget which text is not to be escaped.
 */
final class MarkupResult extends AbstractDestination {
  private static final String XHTML_TYPE = "application/xhtml+xml";
  private static final Set<String> OF_HTML =
      Set.of("", Parser.NamespaceHtml, Parser.NamespaceSvg, Parser.NamespaceMathml);
  private static final Set<String> TABULAR = Set.of("table", "thead", "tbody", "tfoot", "tr");

  private enum Form {
    /** There has been no element and no text. */
    UNKNOWN,
    PAGE,
    /** XHTML, which is a page unless it has an element that HTML's parser would not leave alone. */
    PAGE_SO_FAR,
    /** An element that is not HTML's, which is a page if it proves to be one of several. */
    XML_SO_FAR,
    XML
  }

  @FunctionalInterface
  private interface Event {
    void sendTo(Receiver receiver) throws XPathException;
  }

  private final OutputFormat format;
  private final Dialect dialect;
  private final Quota quota;
  private final HtmlWriter page;
  private final ByteArrayOutputStream xml = new ByteArrayOutputStream();
  private Form form;
  private String xmlType = "application/xml";

  MarkupResult(OutputFormat format, Dialect dialect, Quota quota) {
    this.format = format;
    this.dialect = dialect;
    this.quota = quota;
    page = new HtmlWriter(format.pageEncoding(), format.doctype());
    form = format.method().equals("html") ? Form.PAGE : Form.UNKNOWN;
  }

  boolean isPage() {
    return form != Form.XML && form != Form.XML_SO_FAR;
  }

  String type() {
    return isPage() ? OutputFormat.HTML : xmlType;
  }

  byte[] bytes() {
    return isPage() ? page.toBytes() : xml.toByteArray();
  }

  @Override
  public Receiver getReceiver(PipelineConfiguration pipe, SerializationProperties properties) {
    Receiver writer = page.getReceiver(pipe, properties);
    Receiver html = dialect == Dialect.BROWSER ? new FirstNewline(writer) : writer;
    return new UnescapedText(form == Form.PAGE ? html : new Chooser(pipe, html));
  }

  @Override
  public void close() {}

  private Form formOf(NodeName root) {
    String namespace = root.getNamespaceUri().toString();
    String name = root.getLocalPart().toLowerCase(Locale.ROOT);
    if (namespace.equals(Parser.NamespaceHtml)) {
      xmlType = XHTML_TYPE;
      return Form.PAGE_SO_FAR;
    }
    if (format.saysHtml() || (namespace.isEmpty() && name.equals("html"))) {
      return Form.PAGE;
    }
    xmlType = format.typeOr(namespace.equals(Parser.NamespaceSvg) ? "image/svg+xml" : xmlType);
    boolean saysXml = format.method().equals("xml");
    if (format.saysOtherThanHtml()) {
      return Form.XML;
    }
    boolean isFragment =
        namespace.isEmpty() && (Tag.isKnownTag(name) || (name.contains("-") && !saysXml));
    return isFragment && !(saysXml && dialect == Dialect.BROWSER) ? Form.PAGE : Form.XML_SO_FAR;
  }

  /** Whether HTML's parser would drop or move this element, or take it for one of its own. */
  private static boolean needsXml(NodeName element, Deque<NodeName> ancestors) {
    String namespace = element.getNamespaceUri().toString();
    String name = element.getLocalPart().toLowerCase(Locale.ROOT);
    if (namespace.isEmpty()) {
      return name.equals("head") && ancestors.size() > 1;
    }
    return !OF_HTML.contains(namespace)
        && ((element.getPrefix().isEmpty() && Tag.isKnownTag(name))
            || TABULAR.contains(ancestors.element().getDisplayName()));
  }

  private final class Chooser extends ProxyReceiver {
    private final Receiver html;
    private final List<Event> prolog = new ArrayList<>();
    private final Deque<NodeName> open = new ArrayDeque<>();
    private @Nullable Receiver serializer;

    Chooser(PipelineConfiguration pipe, Receiver html) {
      super(new Sink(pipe));
      this.html = html;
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
      if (open.isEmpty()) {
        meetTopLevel(form == Form.UNKNOWN ? formOf(name) : Form.PAGE);
      } else if (form == Form.PAGE_SO_FAR && needsXml(name, open)) {
        form = Form.XML;
      }
      open.push(name);
      send(to -> to.startElement(name, type, attributes, namespaces, location, properties));
    }

    @Override
    public void endElement() throws XPathException {
      open.pop();
      send(Receiver::endElement);
    }

    @Override
    public void characters(UnicodeString text, Location location, int properties)
        throws XPathException {
      // Text that is not escaped may be a doctype.
      if (open.isEmpty()
          && !ReceiverOption.contains(properties, ReceiverOption.DISABLE_ESCAPING)
          && !text.toString().isBlank()) {
        meetText();
      }
      send(to -> to.characters(text, Loc.NONE, properties));
    }

    @Override
    public void comment(UnicodeString text, Location location, int properties)
        throws XPathException {
      send(to -> to.comment(text, Loc.NONE, properties));
    }

    @Override
    public void processingInstruction(
        String target, UnicodeString data, Location location, int properties)
        throws XPathException {
      send(to -> to.processingInstruction(target, data, Loc.NONE, properties));
    }

    @Override
    public void startDocument(int properties) throws XPathException {
      send(Receiver::open);
      send(to -> to.startDocument(properties));
    }

    @Override
    public void endDocument() throws XPathException {
      if (form == Form.UNKNOWN) {
        meetText();
      }
      send(Receiver::endDocument);
      send(Receiver::close);
    }

    private void meetText() throws XPathException {
      boolean isOwnForm = form == Form.UNKNOWN && format.saysOtherThanHtml();
      xmlType = isOwnForm ? format.typeOr(xmlType) : xmlType;
      meetTopLevel(isOwnForm ? Form.XML : Form.PAGE);
    }

    private void meetTopLevel(Form next) throws XPathException {
      if (form == Form.UNKNOWN && next != Form.PAGE) {
        try {
          serializer =
              new Processor(getConfiguration())
                  .newSerializer(quota.meter(xml))
                  .getReceiver(getPipelineConfiguration(), format.asXml(next == Form.PAGE_SO_FAR));
        } catch (SaxonApiException e) {
          throw new XPathException(e);
        }
        for (Event event : prolog) {
          event.sendTo(serializer);
        }
      }
      prolog.clear();
      form = form == Form.XML ? form : next;
    }

    private void send(Event event) throws XPathException {
      if (form == Form.UNKNOWN) {
        prolog.add(event);
      }
      if (form != Form.XML) {
        event.sendTo(html);
      }
      if (form != Form.PAGE && serializer != null) {
        event.sendTo(serializer);
      }
    }
  }
}
