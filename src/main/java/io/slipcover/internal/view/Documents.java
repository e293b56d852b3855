package io.slipcover.internal.view;

import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.XmlParser;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.xslt.Quota;
import io.slipcover.internal.xslt.Sandbox;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.io.StringReader;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.xml.transform.Source;
import net.sf.saxon.expr.PackageData;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.functions.DocumentFn;
import net.sf.saxon.functions.ResolveURI;
import net.sf.saxon.lib.ParseOptions;
import net.sf.saxon.lib.ResourceRequest;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.style.StylesheetPackage;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The documents that one run of a view reads. Nothing of them outlasts the run. */
final class Documents {
  private static final String XHTML = "http://www.w3.org/1999/xhtml";

  /**
   * Gives what is not a file's text: the output of a JSP, or the stylesheet that is in the data.
   */
  @FunctionalInterface
  interface Served {
    Served NOTHING = (name, query) -> null;

    @Nullable String text(String name, String query) throws IOException;
  }

  private final Sources sources;
  private final Xslt xslt;
  private final Warnings warnings;
  private final Served served;
  private final List<EntityFiles> unreported = new ArrayList<>();
  private final Set<String> failed = new HashSet<>();
  private final Site site;

  Documents(Sources sources, Xslt xslt, Warnings warnings, Site site, Served served) {
    this.sources = sources;
    this.xslt = xslt;
    this.warnings = warnings;
    this.site = site;
    this.served = served;
  }

  /** What {@code document()} gives for one URL: nothing, with a warning, if it cannot be read. */
  @Nullable NodeInfo read(String href, String base, String caller, XPathContext context) {
    PackageData stylesheet = context.getController().getExecutable().getTopLevelPackage();
    ParseOptions options =
        xslt.saxon()
            .getParseOptions()
            .withSpaceStrippingRule(((StylesheetPackage) stylesheet).getSpaceStrippingRule());
    String key = base + " " + href;
    try {
      if (failed.contains(key)) {
        return null;
      }
      String url = href.strip();
      String uri = url.isEmpty() ? base : ResolveURI.makeAbsolute(url, base).toString();
      String name = nameOf(uri);
      if (name.startsWith("/")) {
        // One file is one document, however its URL is spelt.
        uri =
            Sandbox.uriOf(name)
                + (PublicFiles.isJsp(name) ? Site.queryOf(uri) : "")
                + uri.replaceFirst("^[^#]*", "");
      }
      return DocumentFn.makeDoc(uri, base, stylesheet, options, context, null, true);
    } catch (XPathException | URISyntaxException | IllegalArgumentException e) {
      failed.add(key);
      warnings.add(
          Sandbox.nameOf(caller), 0, "document('" + href + "') gives nothing. " + e.getMessage());
      return null;
    }
  }

  /** Tells of the text that the documents have lost. */
  void reportEntities() {
    unreported.forEach(entities -> entities.report(warnings));
    unreported.clear();
  }

  Source resolve(ResourceRequest request) throws XPathException {
    String uri = Objects.requireNonNullElse(request.uri, "");
    try {
      String name = nameOf(uri);
      String output = served.text(name, Site.queryOf(uri));
      if (output != null) {
        return source(name, output, EntityFiles.ofData(name, output, site, sources));
      }
      FilesRead reading = new FilesRead(sources);
      String text = Encoding.decodeXml(Sandbox.read(reading, name));
      if (MarkupFiles.isHtml(name) && !isXhtml(text)) {
        ResourceRequest page = request.copy();
        page.uri = Sandbox.uriOf(name);
        return xslt.saxon().getResourceResolver().resolve(page);
      }
      return source(
          name,
          text,
          new EntityFiles(
              name,
              text,
              site,
              reading,
              file -> PublicFiles.isPublic(file) || !PublicFiles.isPublic(name)));
    } catch (OverLimitException e) {
      throw Quota.current().stop(e);
    } catch (IOException | SourceException e) {
      throw new XPathException(e.getMessage());
    }
  }

  private Source source(String name, String text, EntityFiles entities) {
    unreported.add(entities);
    return xslt.source(name, text, entities);
  }

  private String nameOf(String uri) {
    return site.nameOf(
        uri, name -> Sources.isPlain(name) && sources.application().find(name) != null);
  }

  /** Many a page names the namespace and is not XML. */
  private static boolean isXhtml(String text) {
    if (!text.contains(XHTML)) {
      return false;
    }
    try {
      XmlParser.reader().parse(new InputSource(new StringReader(text)));
      return true;
    } catch (SAXException | IOException notXml) {
      return false;
    }
  }
}
