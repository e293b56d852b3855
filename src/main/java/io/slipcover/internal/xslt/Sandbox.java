package io.slipcover.internal.xslt;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.Reading;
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
import javax.xml.transform.stream.StreamSource;
import net.sf.saxon.Configuration;
import net.sf.saxon.functions.registry.BuiltInFunctionSet;
import net.sf.saxon.lib.Feature;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.lib.ResultDocumentResolver;
import net.sf.saxon.style.XSLResultDocument;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Confines stylesheets to the application's files and the decorators on the class path. */
public final class Sandbox {
  private static final String APPLICATION = "app:";

  public static final String ONLY_IN_VIEWS =
      "xsl:result-document is disabled here. Use it in the view of a page.";

  /** Saxon's own resolver would write files. */
  static final ResultDocumentResolver NO_RESULT_DOCUMENTS =
      (context, href, base, properties) -> {
        throw new XPathException(ONLY_IN_VIEWS);
      };

  private static final StackWalker CALLERS =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private Sandbox() {}

  /**
   * A configuration without {@code transform()}, whose options can start one that is unconfined.
   */
  static Configuration configuration() {
    return new Configuration() {
      // One switch hides system properties and forbids xsl:result-document. Only the first is
      // wanted.
      @Override
      public boolean getBooleanProperty(Feature<Boolean> feature) {
        return feature.equals(Feature.ALLOW_EXTERNAL_FUNCTIONS)
            ? CALLERS.getCallerClass() == XSLResultDocument.class
            : super.getBooleanProperty(feature);
      }

      @Override
      public BuiltInFunctionSet getXSLTFunctionSet(int version) {
        return new WithoutTransform(super.getXSLTFunctionSet(version));
      }

      @Override
      public BuiltInFunctionSet getXPathFunctionSet(int version) {
        return new WithoutTransform(super.getXPathFunctionSet(version));
      }
    };
  }

  private static final class WithoutTransform extends BuiltInFunctionSet {
    private final BuiltInFunctionSet all;

    WithoutTransform(BuiltInFunctionSet all) {
      this.all = all;
    }

    @Override
    public @Nullable Entry getFunctionDetails(String name, int arity) {
      return name.equals("transform") ? null : all.getFunctionDetails(name, arity);
    }
  }

  /** Replaces each of Saxon's ways to reach outside. */
  static void confine(Configuration saxon, Sources sources, Trees trees) {
    // This hides system properties and environment variables.
    saxon.setConfigurationProperty(Feature.ALLOW_EXTERNAL_FUNCTIONS, false);
    saxon.setConfigurationProperty(Feature.ALLOWED_PROTOCOLS, "app,classpath,slipcover");
    saxon.setResourceResolver(
        request -> {
          if (ResourceRequest.EXTERNAL_ENTITY_NATURE.equals(request.nature)
              || ResourceRequest.DTD_NATURE.equals(request.nature)) {
            return new StreamSource(new StringReader(""));
          }
          String name = nameOf(Objects.requireNonNullElse(request.uri, ""));
          byte[] content = read(new Reading(sources), name);
          return MarkupFiles.isPage(name, content)
              ? trees
                  .ofLayout(MarkupFiles.parse(name, MarkupFiles.decode(name, content)))
                  .asSource()
              : xml(name, Encoding.decodeXml(content));
        });
    saxon.setUnparsedTextURIResolver(
        (uri, encoding, unused, fallback) ->
            new StringReader(
                Encoding.decodeXml(read(new Reading(sources), nameOf(uri.toString())))));
    saxon.setCollectionFinder(
        (context, uri) -> {
          throw new XPathException("collection() is not available. Use document().");
        });
  }

  /** A stylesheet module, which the reading then watches. */
  static Source module(Reading reading, String name) throws XPathException {
    return xml(name, Encoding.decodeXml(read(reading, name)));
  }

  /** The name, among the sources, of the file at a URI. */
  static String nameOf(String uri) {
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

  private static byte[] read(Reading reading, String name) throws XPathException {
    byte[] content = reading.read(name);
    if (content == null) {
      throw new XPathException(name + " is not a file of the application.", "FODC0002");
    }
    return content;
  }

  private static Source xml(String name, String text) throws XPathException {
    // A URI needs a path that starts with a slash for others to be resolved against it.
    String[] parts = (name.startsWith("/") ? APPLICATION + name : name).split(":/?", 2);
    try {
      InputSource input = new InputSource(new StringReader(text));
      input.setSystemId(new URI(parts[0], null, "/" + parts[1], null).toString());
      return new SAXSource(XmlParser.reader(), input);
    } catch (SAXException | URISyntaxException e) {
      throw new XPathException(e);
    }
  }
}
