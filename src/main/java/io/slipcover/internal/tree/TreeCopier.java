package io.slipcover.internal.tree;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.ProcessingInstruction;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;

/** Copies jsoup's tree into Saxon's, with the {@link Marks} that the merge and the writer read. */
final class TreeCopier {
  private static final NamespaceUri SVG = NamespaceUri.of(Parser.NamespaceSvg);
  private static final NamespaceUri MATHML = NamespaceUri.of(Parser.NamespaceMathml);

  private final FormOwners forms;
  private final Map<Element, String> matches;
  private final Map<Element, Boolean> stored;
  private final List<String> noscripts;

  TreeCopier(
      FormOwners forms,
      Map<Element, String> matches,
      Map<Element, Boolean> stored,
      List<String> noscripts) {
    this.stored = stored;

    this.forms = forms;
    this.matches = matches;
    this.noscripts = noscripts;
  }

  /** For each element that matches any, the selectors that it matches, one a line. */
  static Map<Element, String> matches(Document document, Set<String> selectors) {
    Map<Element, String> matches = new HashMap<>();
    for (String selector : new TreeSet<>(selectors)) {
      for (Element element : document.select(selector)) {
        matches.merge(element, selector, (earlier, later) -> earlier + '\n' + later);
      }
    }
    return matches;
  }

  XdmNode copy(Document document, TreeSink sink) {
    for (Node child : document.childNodes()) {
      if (!(child instanceof TextNode)) {
        copy(child, sink);
      }
    }
    return sink.finish();
  }

  void copy(Node node, TreeSink sink) {
    if (node instanceof TextNode text) {
      sink.text(text.getWholeText());
    } else if (node instanceof Element element) {
      start(element, sink);
      for (Node child = element.firstChild(); child != null; child = child.nextSibling()) {
        copy(child, sink);
      }
      sink.end();
    } else if (node instanceof DataNode data) {
      sink.text(data.getWholeData());
    } else if (node instanceof Comment comment) {
      sink.comment(comment.getData());
    } else if (node instanceof ProcessingInstruction instruction) {
      sink.instruction(instruction.target() + ' ' + instruction.data());
    }
  }

  void start(Element element, TreeSink sink) {
    String source = "";
    if (element.attributesSize() > 0) {
      for (Attribute attribute : element.attributes()) {
        if (attribute.getKey().equals(ParserInput.LIFTED)
            && isLifted(element, attribute.getValue())) {
          source = noscripts.get(Integer.parseInt(attribute.getValue()));
          sink.mark(Marks.RAW, "");
        } else {
          sink.attribute(attribute.getKey(), attribute.getValue());
        }
      }
    }
    String selectors = matches.get(element);
    if (selectors != null) {
      sink.mark(Marks.MATCHES, selectors);
    }
    Boolean isStored = stored.get(element);
    if (isStored != null) {
      sink.mark(Marks.ORIGIN, isStored ? "stored" : "request");
    }
    forms.mark(element, sink);
    NamespaceUri namespace =
        switch (element.tag().namespace()) {
          case Parser.NamespaceSvg -> SVG;
          case Parser.NamespaceMathml -> MATHML;
          default -> NamespaceUri.NULL;
        };
    sink.start(namespace, name(element));
    sink.text(source);
  }

  private boolean isLifted(Element element, String index) {
    return element.nameIs("noscript")
        && index.matches("[0-9]{1,9}")
        && Integer.parseInt(index) < noscripts.size();
  }

  /** HTML has no prefixes, so those that XML binds to HTML's own vocabularies go. */
  private static String name(Element element) {
    String name = element.tagName();
    if (name.indexOf(':') < 0) {
      return name;
    }
    Document document = element.ownerDocument();
    boolean xml =
        document != null
            && document.outputSettings().syntax() == Document.OutputSettings.Syntax.xml;
    return switch (element.tag().namespace()) {
      case Parser.NamespaceHtml, Parser.NamespaceSvg, Parser.NamespaceMathml ->
          xml ? element.tag().localName() : name;
      default -> name;
    };
  }
}
