package io.slipcover.internal.xslt;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.XmlParser;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.tree.Trees;
import java.io.StringReader;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import javax.xml.transform.Source;
import javax.xml.transform.sax.SAXSource;
import net.sf.saxon.Configuration;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.lib.ResultDocumentResolver;
import net.sf.saxon.trans.XPathException;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Confines stylesheets to the application's files and the decorators on the class path. */
public final class Sandbox {
  private static final String APPLICATION = "app:";

  /** What jsoup's tree and Saxon's take together, for ordinary markup. */
  private static final int BYTES_PER_PAGE_BYTE = 30;

  public static final String ONLY_IN_VIEWS =
      "xsl:result-document is disabled here. Use it in the view of a page.";

  /** Saxon's own resolver would write files. */
  public static final ResultDocumentResolver NO_RESULT_DOCUMENTS =
      (context, href, base, properties) -> {
        throw new XPathException(ONLY_IN_VIEWS);
      };

  private Sandbox() {}

  /** Replaces each of Saxon's ways to reach outside. */
  static void confine(Configuration saxon, Sources sources, Trees trees) {
    saxon.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "app,classpath,slipcover");
    saxon.setResourceResolver(
        request -> {
          String name = nameOf(Objects.requireNonNullElse(request.uri, ""));
          byte[] content = read(new FilesRead(sources), name);
          if (!MarkupFiles.isPage(name, content)) {
            return xml(name, content, saxon.getSourceParser());
          }
          Quota.current().claim((long) content.length * BYTES_PER_PAGE_BYTE);
          return trees
              .ofLayout(MarkupFiles.parse(name, MarkupFiles.decode(name, content)))
              .asSource();
        });
    saxon.setUnparsedTextURIResolver(
        (uri, encoding, unused, fallback) ->
            new StringReader(
                Encoding.decodeXml(read(new FilesRead(sources), nameOf(uri.toString())))));
    saxon.setCollectionFinder(
        (context, uri) -> {
          throw new XPathException("collection() is not available. Use document().");
        });
  }

  /** A stylesheet module, which the reading then watches. */
  public static Source module(FilesRead reading, String name) throws XPathException {
    try {
      return xml(name, read(reading, name), XmlParser.reader());
    } catch (SAXException e) {
      throw new XPathException(e);
    }
  }

  /** The name, among the sources, of the file at a URI. */
  public static String nameOf(String uri) {
    String name = uri;
    try {
      name = new URI(uri).getScheme() + ":" + new URI(uri).getSchemeSpecificPart();
    } catch (URISyntaxException e) {
      // It names no source as it stands, and is refused as any other.
    }
    if (name.startsWith(Sources.PACKAGED + "/")) {
      return Sources.PACKAGED + name.substring(Sources.PACKAGED.length() + 1);
    }
    return name.startsWith(APPLICATION + "/") ? name.substring(APPLICATION.length()) : name;
  }

  /** The URI by which Saxon and the parser know one of the sources. */
  public static String uriOf(String name) {
    // A URI needs a path that starts with a slash for others to be resolved against it.
    String[] parts = (name.startsWith("/") ? APPLICATION + name : name).split(":/?", 2);
    try {
      return new URI(parts[0], null, "/" + parts[1], null).toString();
    } catch (URISyntaxException e) {
      throw new SourceException(name, 0, "It cannot be named by a URL: " + e.getReason());
    }
  }

  /** The text of one of the sources, for a parser. */
  public static InputSource input(String name, String text) {
    InputSource input = new InputSource(new StringReader(text));
    input.setSystemId(uriOf(name));
    return input;
  }

  /** The content of one of the sources, which must be there. */
  public static byte[] read(FilesRead reading, String name) throws XPathException {
    byte[] content = reading.read(name);
    if (content == null) {
      throw new XPathException(name + " is not a file of the application.", "FODC0002");
    }
    return content;
  }

  private static Source xml(String name, byte[] content, XMLReader parser) {
    return new SAXSource(parser, input(name, Encoding.decodeXml(content)));
  }
}
