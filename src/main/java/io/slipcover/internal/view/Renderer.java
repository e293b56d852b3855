package io.slipcover.internal.view;

import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.xslt.Quota;
import io.slipcover.internal.xslt.RequestMap;
import io.slipcover.internal.xslt.View;
import io.slipcover.internal.xslt.Xslt;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathSelector;
import net.sf.saxon.s9api.XdmDestination;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.serialize.SerializationProperties;
import org.jsoup.nodes.Attributes;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Turns XML data into a page, with the view that the rule or the data names. */
public final class Renderer {
  private static final Pattern XSLT_TYPE =
      Pattern.compile("(?i)(text|application)/(xsl|xml|xslt\\+xml)");
  private static final Pattern SCHEME_OR_HOST = Pattern.compile("^([a-zA-Z][-+.\\w]*:|//)");

  private final Sources sources;
  private final Xslt checker;
  private @Nullable ViewProcessor processor;

  /** A view's result: a page, or plain text. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Rendered(
      byte[] bytes, Encoding encoding, boolean isText, String file, List<ResultDocument> others) {}

  /** Rules are checked with the given processor. Data never reaches it. */
  public Renderer(Sources sources, Xslt checker) {
    this.sources = sources;
    this.checker = checker;
  }

  /** Compiles a rule's expression, and its view if that is fixed. */
  public void check(ViewRule rule) {
    try {
      checker.compileXPath(ViewProcessor.selectOf(rule));
    } catch (SaxonApiException e) {
      throw new SourceException(
          Configuration.FILE, rule.line(), "select is not XPath: " + e.getMessage());
    }
    if (rule.stylesheet() != null) {
      checker.views().named(rule.stylesheet());
    }
  }

  /**
   * Renders data.
   *
   * @throws OverLimitException if the page is too large, or the request has too little memory
   */
  public Rendered render(ViewRule rule, PageRequest pageRequest, String xml, long maxPageSize) {
    ViewProcessor current = processor();
    return Quota.within(
        pageRequest.memory(),
        maxPageSize,
        quota -> {
          XdmNode data = current.xslt.parse(pageRequest.path(), xml);
          String linked =
              rule.stylesheet() == null && rule.select() == null ? linked(data, pageRequest) : null;
          View view =
              linked == null
                  ? current.xslt.views().named(name(rule, data, current))
                  : current.publicView(linked);
          Rendered page = run(view, data, pageRequest, quota);
          quota.checkPageSize(page.bytes().length);
          return page;
        });
  }

  private synchronized ViewProcessor processor() {
    if (processor == null || processor.isWornOut()) {
      processor = new ViewProcessor(sources);
    }
    return processor;
  }

  private static String name(ViewRule rule, XdmNode data, ViewProcessor processor) {
    if (rule.stylesheet() != null) {
      return rule.stylesheet();
    }
    try {
      XPathSelector selector = processor.select(rule).load();
      selector.setContextItem(data);
      XdmItem name = selector.evaluateSingle();
      return name == null ? "" : name.getStringValue().strip();
    } catch (SaxonApiException e) {
      throw new SourceException(
          Configuration.FILE, rule.line(), "select failed: " + e.getMessage());
    }
  }

  /** The file that the data's xml-stylesheet instruction names, as a browser would resolve it. */
  private static @Nullable String linked(XdmNode data, PageRequest pageRequest) {
    for (XdmNode node : data.children()) {
      if (node.getNodeKind() != XdmNodeKind.PROCESSING_INSTRUCTION
          || !node.getNodeName().getLocalName().equals("xml-stylesheet")) {
        continue;
      }
      Attributes link = Parser.xmlParser().parseAttributes(node.getStringValue());
      if (XSLT_TYPE.matcher(link.get("type")).matches() && !link.get("alternate").equals("yes")) {
        // Where URLs are relative, the application's own place is not known.
        String context = pageRequest.isRelative() ? "" : pageRequest.contextPath();
        String resolved = resolve(context + pageRequest.path(), link.get("href"));
        if (resolved == null || !resolved.startsWith(context + "/")) {
          throw new SourceException(
              pageRequest.path(), 0, "Its xml-stylesheet is not in the application.");
        }
        return resolved.substring(context.length());
      }
    }
    return null;
  }

  /** The path that a URL in a file means, or null if it leads off the server. */
  static @Nullable String resolve(String base, String url) {
    String href = url.strip().replaceFirst("[?#].*", "");
    String path =
        URLDecoder.decode(
            href.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"),
            StandardCharsets.UTF_8);
    return SCHEME_OR_HOST.matcher(href).find() ? null : Sources.resolve(base, path);
  }

  /** With a doctype, a fragment too is a page. */
  static String doctype(SerializationProperties output) {
    return Doctypes.write(
        "html", property(output, "doctype-public"), property(output, "doctype-system"));
  }

  private static String property(SerializationProperties output, String name) {
    return Objects.requireNonNullElse(output.getProperty(name), "");
  }

  private static Rendered run(View view, XdmNode data, PageRequest pageRequest, Quota quota) {
    String file = view.stylesheet().file();
    SerializationProperties output = view.output();
    ResultDocuments others = new ResultDocuments(pageRequest.path(), quota);
    if (property(output, "method").equals("text")) {
      XdmDestination text = Xslt.newTree();
      view.run(data, RequestMap.of(pageRequest), quota.meterPage(text), others);
      XdmNode result = text.getXdmNode();
      return new Rendered(
          Encoding.UTF_8.encode(result == null ? "" : result.getStringValue()),
          Encoding.UTF_8,
          true,
          file,
          others.all());
    }
    Encoding encoding =
        Objects.requireNonNullElse(Encoding.forLabel(property(output, "encoding")), Encoding.UTF_8)
            .forOutput();
    HtmlWriter writer = new HtmlWriter(encoding, doctype(output));
    view.run(data, RequestMap.of(pageRequest), quota.meterPage(writer), others);
    return new Rendered(writer.toBytes(), encoding, false, file, others.all());
  }
}
