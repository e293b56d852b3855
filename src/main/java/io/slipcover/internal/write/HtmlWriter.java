package io.slipcover.internal.write;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.scan.Outline.Span;
import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.MarkupReceiver;
import io.slipcover.internal.tree.PageTree;
import io.slipcover.internal.write.ResultElement.State;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.event.SequenceNormalizerWithSpaceSeparator;
import net.sf.saxon.event.Sink;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.AbstractDestination;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.type.SchemaType;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * Writes a stylesheet's result as HTML from which a browser builds the same tree. Saxon's own
 * serialiser rejects what XML forbids, and knows nothing of how browsers parse.
 */
public final class HtmlWriter extends AbstractDestination {
  private static final NamespaceUri MARKS = NamespaceUri.of(Marks.NAMESPACE);
  private static final Set<NamespaceUri> UNPREFIXED =
      Set.of(
          NamespaceUri.of(Parser.NamespaceHtml),
          NamespaceUri.of(Parser.NamespaceSvg),
          NamespaceUri.of(Parser.NamespaceMathml));

  /** The growing text, its final copy, and the bytes. */
  private static final int BYTES_PER_CHARACTER = 6;

  /** What a piece of the output adds, which has to be encoded by itself. */
  private static final int BYTES_PER_PIECE = 160;

  private final Encoding encoding;
  private final StringBuilder out = new StringBuilder(8192);
  private final Escaper escaper;
  private final ResultStack elements;
  private final Forms forms;
  private final CarriedLinks links;
  private final List<Passed> passed = new ArrayList<>();
  private final Meter memory;
  private @Nullable PageTree page;

  /** How much of the output has been counted against the allowance. */
  private long counted;

  /** The doctype is written first, as it is. It may be empty. */
  public HtmlWriter(Encoding encoding, String doctype) {
    this(encoding, doctype, Allowance.UNLIMITED);
  }

  private HtmlWriter(Encoding encoding, String doctype, Allowance allowance) {
    memory = new Meter(allowance);
    this.encoding = encoding;
    escaper = new Escaper(encoding, out);
    elements = new ResultStack(out, Doctypes.isQuirky(doctype));
    forms = new Forms(out, elements);
    links = new CarriedLinks(out, elements);
    escaper.verbatim(doctype);
  }

  /** A writer for a tree that may hold this page's bytes, or marks for its runs. */
  public static HtmlWriter ofPage(
      Encoding encoding, String doctype, PageTree page, Allowance memory) {
    HtmlWriter writer = new HtmlWriter(encoding, doctype, memory);
    writer.page = page;
    return writer;
  }

  /** A writer for a tree in which the tags around a row or a cell may be hidden in holes. */
  public static HtmlWriter ofOutline(Encoding encoding, String doctype) {
    HtmlWriter writer = new HtmlWriter(encoding, doctype);
    writer.elements.trustTableParts();
    return writer;
  }

  @Override
  public Receiver getReceiver(PipelineConfiguration pipe, SerializationProperties properties) {
    return page == null || properties.getProperty("item-separator") != null
        ? properties.makeSequenceNormalizer(new Events(pipe))
        : new Entrance(pipe);
  }

  @Override
  public void close() {}

  /** What has been written, unless it is of a page, whose own bytes may be a part of it. */
  public byte[] toBytes() {
    return encoded(0, out.length(), edits());
  }

  /** What has been written. */
  public Output output() {
    Deque<Edit> edits = edits();
    List<Span> spans = new ArrayList<>(2 * passed.size() + 1);
    int written = 0;
    for (Passed content : passed) {
      spans.add(Span.of(encoded(written, content.place(), edits)));
      spans.add(content.bytes());
      written = content.place();
    }
    spans.add(Span.of(encoded(written, out.length(), edits)));
    return new Output(spans);
  }

  private Deque<Edit> edits() {
    reserve(0);
    List<Edit> edits = new ArrayList<>(forms.insertions(passed, encoding));
    edits.addAll(links.edits());
    edits.sort(Comparator.comparingInt(Edit::from));
    return new ArrayDeque<>(edits);
  }

  /** A stretch of the text, with those of the edits that start in it. */
  private byte[] encoded(int from, int to, Deque<Edit> edits) {
    StringBuilder edited = new StringBuilder();
    int copied = from;
    while (!edits.isEmpty() && edits.getFirst().from() < to) {
      Edit edit = edits.removeFirst();
      edited.append(out, copied, edit.from()).append(edit.text());
      copied = edit.to();
    }
    String rest = out.substring(copied, to);
    return encoding.encode(edited.isEmpty() ? rest : edited.append(rest).toString());
  }

  /** Counts what has been written, and this much that is about to be. */
  private void reserve(int more) {
    long length = (long) out.length() + more;
    if (length > counted) {
      memory.add(BYTES_PER_CHARACTER * (length - counted));
      counted = length;
    }
  }

  private void start(String name, AttributeMap attributes) {
    reserve(0);
    forms.beforeContent();
    boolean nestedLink = name.equals("a") && links.nests(attributes);
    // Nothing can end a plaintext element, so it would swallow the rest of the layout.
    ResultElement element = elements.push(isPlaintext(name) ? "pre" : name, attributes, nestedLink);
    if (!element.isOpen()) {
      return;
    }
    forms.beforeStartTag(element, attributes);
    element.tagStart = out.length();
    out.append('<');
    escaper.verbatim(element.name);
    for (AttributeInfo attribute : attributes) {
      attribute(attribute.getNodeName(), attribute.getValue());
    }
    out.append('>');
    element.contentStart = out.length();
    element.raw =
        element.tag.holdsRawText()
            || (element.is("noscript") && attributes.getValue(MARKS, Marks.RAW) != null);
    if (element.is(Tag.VOID)) {
      element.state = State.CLOSED;
    } else if (element.is("a")) {
      links.afterStartTag(element, attributes, nestedLink);
    }
  }

  private boolean isPlaintext(String name) {
    ResultElement parent = elements.current();
    return name.equalsIgnoreCase("plaintext")
        && (parent.language == ResultElement.Language.HTML || parent.integrationPoint);
  }

  private void attribute(NodeName name, String value) {
    reserve(Escaper.lengthOf(value));
    if (!name.hasURI(MARKS)) {
      escaper.attribute(name.getDisplayName(), value);
    } else if (name.getLocalPart().equals(Marks.ATTRIBUTES)) {
      String[] carried = value.split(Marks.SEPARATOR, -1);
      for (int i = 0; i + 1 < carried.length; i += 2) {
        escaper.attribute(carried[i], carried[i + 1]);
      }
    }
  }

  private void end() {
    ResultElement element = elements.innermost();
    if (element.isOpen() && forms.beforeEndTag(element)) {
      if (element.holdsOnlyText()) {
        escaper.seal(element.contentStart, element.lowerCaseName);
      }
      out.append("</");
      escaper.verbatim(element.name);
      out.append('>');
    }
    if (element.is("a")) {
      links.afterEnd(element, element.isOpen());
    }
    element.state = State.CLOSED;
    elements.pop();
  }

  private void text(String text, boolean unescaped) {
    reserve(Escaper.lengthOf(text));
    forms.beforeContent();
    if (!elements.current().holdsOnlyText()) {
      elements.resumeFormatting();
    }
    ResultElement parent = elements.current();
    if ((parent.is(Tag.PREFORMATTED) || parent.is("textarea"))
        && parent.contentStart == out.length()
        && text.startsWith("\n")) {
      out.append('\n');
    }
    if (parent.raw || unescaped) {
      escaper.raw(text, parent.raw ? parent.lowerCaseName : "");
    } else {
      escaper.text(text);
    }
  }

  private static String nameOf(NodeName name, AttributeMap attributes) {
    String carried = name.hasURI(MARKS) ? attributes.getValue(MARKS, Marks.NAME) : null;
    if (carried != null) {
      return carried;
    }
    return name.getPrefix().isEmpty() || UNPREFIXED.contains(name.getNamespaceUri())
        ? name.getLocalPart()
        : name.getDisplayName();
  }

  private final class Entrance extends SequenceNormalizerWithSpaceSeparator
      implements MarkupReceiver {
    Entrance(PipelineConfiguration pipe) {
      super(new Events(pipe));
    }

    @Override
    public boolean takeContent(byte[] data, int from, int to, int hazards) {
      if (!elements.canTake(hazards)) {
        return false;
      }
      // The bytes are not copied, but a stylesheet could repeat them without end.
      memory.add((long) BYTES_PER_PIECE + to - from);
      passed.add(new Passed(out.length(), new Span(data, from, to), !elements.innermost().raw));
      return true;
    }
  }

  private final class Events extends Sink {
    Events(PipelineConfiguration pipe) {
      super(pipe);
    }

    @Override
    public void startElement(
        NodeName name,
        SchemaType type,
        AttributeMap attributes,
        NamespaceMap namespaces,
        Location location,
        int properties) {
      start(nameOf(name, attributes), attributes);
    }

    @Override
    public void endElement() {
      end();
    }

    @Override
    public void characters(UnicodeString text, Location location, int properties) {
      String string = text.toString();
      if (!string.isEmpty()) {
        text(string, ReceiverOption.contains(properties, ReceiverOption.DISABLE_ESCAPING));
      }
    }

    @Override
    public void comment(UnicodeString text, Location location, int properties) {
      forms.beforeContent();
      String comment = text.toString();
      reserve(Escaper.lengthOf(comment));
      escaper.comment(comment);
    }

    @Override
    public void processingInstruction(
        String target, UnicodeString data, Location location, int properties) {
      if (page != null && target.equals(Marks.RUN)) {
        page.replay(data.toString(), this);
        return;
      }
      forms.beforeContent();
      escaper.instruction(target.equals(Marks.INSTRUCTION) ? data.toString() : target + ' ' + data);
    }
  }
}
