package io.slipcover.internal.tree;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.XmlParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.DocumentType;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.parser.Parser;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;

/** Reads the text of layouts and their parts, as HTML or as XML, keeping line numbers. */
public final class MarkupFiles {
  private static final Pattern COMMENT = Pattern.compile("<!--.*?-->", Pattern.DOTALL);
  private static final Pattern PAGE_TAG = Pattern.compile("(?i)<(html|body)[\\s>/]");

  private MarkupFiles() {}

  public static String decode(String file, byte[] content) {
    String text = isHtml(file) ? Encoding.decodeHtml(content) : Encoding.decodeXml(content);
    return Characters.withLineFeeds(text);
  }

  /** Whether a file is a whole page. One with no html or body tag is a part, or data. */
  public static boolean isPage(String file, byte[] content) {
    return (isHtml(file) || isXml(file))
        && PAGE_TAG.matcher(COMMENT.matcher(decode(file, content)).replaceAll("")).find();
  }

  public static boolean isHtml(String file) {
    return file.endsWith(".html") || file.endsWith(".htm");
  }

  public static boolean isXml(String file) {
    return file.endsWith(".xhtml") || file.endsWith(".xml");
  }

  public static Document parse(String file, String text) {
    if (!isXml(file)) {
      return Parsers.html().setTrackPosition(true).parseInput(text, "");
    }
    requireWellFormed(file, text);
    Document document = Parser.xmlParser().setTrackPosition(true).parseInput(text, "");
    // The prolog is for XML parsers, and the layout goes out as HTML.
    document.childNodes().stream()
        .filter(node -> !(node instanceof Element || node instanceof DocumentType))
        .toList()
        .forEach(Node::remove);
    Element html = document.firstElementChild();
    if (html != null && html.children().stream().noneMatch(child -> child.nameIs("head"))) {
      html.prependElement("head");
    }
    return document;
  }

  /** A part, read as it would be if it were written in the element that includes it. */
  public static List<Node> parsePart(String file, String text, Element place) {
    Parser parser = isXml(file) ? Parser.xmlParser() : Parsers.html();
    return List.copyOf(
        parser
            .setTrackPosition(true)
            .parseFragmentInput(text.replaceFirst("^<\\?xml[^>]*>", ""), place, ""));
  }

  public static String doctype(Document document) {
    DocumentType type = document.documentType();
    return type == null ? "" : Doctypes.write(type.name(), type.publicId(), type.systemId());
  }

  public static int lineOf(Element element) {
    return element.sourceRange().start().lineNumber();
  }

  private static void requireWellFormed(String file, String text) {
    try {
      XmlParser.reader().parse(new InputSource(new StringReader(text)));
    } catch (SAXException | IOException e) {
      throw new SourceException(
          file,
          e instanceof SAXParseException located ? located.getLineNumber() : 0,
          e.getMessage() + " Mend the XML, or name the file .html.");
    }
  }
}
