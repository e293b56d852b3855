package io.slipcover.internal.view;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.write.HtmlWriter;
import io.slipcover.internal.xslt.Quota;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.event.CloseNotifier;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.expr.XPathContext;
import net.sf.saxon.lib.ResultDocumentResolver;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.trans.XPathException;

/** Keeps in memory what one run of a view writes with {@code xsl:result-document}. */
final class ResultDocuments implements ResultDocumentResolver {
  private final String dataPath;
  private final Quota quota;
  private final List<ResultDocument> written = new ArrayList<>();

  ResultDocuments(String dataPath, Quota quota) {
    this.quota = quota;
    this.dataPath = dataPath;
  }

  List<ResultDocument> all() {
    return List.copyOf(written);
  }

  @Override
  public Receiver resolve(
      XPathContext context, String href, String base, SerializationProperties properties)
      throws XPathException {
    String path = pathOf(href);
    Destination destination;
    Supplier<byte[]> content;
    if (ResultDocument.isHtml(path)) {
      HtmlWriter page = new HtmlWriter(Encoding.UTF_8, new OutputFormat(properties).doctype());
      content = page::toBytes;
      destination = quota.meter(page);
    } else {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      content = bytes::toByteArray;
      destination = new Processor(context.getConfiguration()).newSerializer(quota.meter(bytes));
    }
    try {
      Receiver receiver =
          new CloseNotifier(
              new UnescapedText(
                  destination.getReceiver(
                      context.getController().makePipelineConfiguration(), properties)),
              List.of(() -> written.add(new ResultDocument(path, content.get()))));
      // By this, Saxon refuses a second document of the same path.
      receiver.setSystemId(new URI("result", null, path, null).toASCIIString());
      return receiver;
    } catch (SaxonApiException | URISyntaxException e) {
      throw new XPathException(e);
    }
  }

  private String pathOf(String href) throws XPathException {
    String path = Site.resolve(dataPath, href);
    if (path == null || href.endsWith("/") || !Sources.isPlain(path)) {
      throw new XPathException(
          "xsl:result-document href=\"" + href + "\" is not a file inside the site.");
    }
    return path;
  }
}
