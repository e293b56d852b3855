package io.slipcover.internal.view;

import io.slipcover.internal.xslt.Stylesheet;
import java.util.Map;
import java.util.Set;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.lib.ResultDocumentResolver;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.serialize.SerializationProperties;
import org.jspecify.annotations.Nullable;

/**
 * A stylesheet that turns XML data into a page.
 *
 * @param entry the template to start at, or null to apply the template rules
 * @param hosts those in the URLs of modules, which were taken to be the application's
 * @param namedJsps the paths of the JSPs that its calls of {@code document()} spell out
 */
public record View(
    Stylesheet stylesheet, @Nullable QName entry, Set<String> hosts, Set<String> namedJsps) {
  /** The template of this name, in any letter case, if there is one. */
  static @Nullable QName template(Stylesheet stylesheet, String wanted) {
    return compiled(stylesheet).getTopLevelPackage().getComponentIndex().keySet().stream()
        .filter(name -> name.getComponentKind() == StandardNames.XSL_TEMPLATE)
        .map(name -> new QName(name.getComponentName()))
        .filter(name -> name.getLocalName().equalsIgnoreCase(wanted))
        .findFirst()
        .orElse(null);
  }

  /** Renders data. What {@code xsl:result-document} writes goes to {@code others}. */
  void run(
      XdmItem data,
      XdmValue request,
      ViewRun run,
      Destination result,
      ResultDocumentResolver others) {
    stylesheet.run(
        Map.of(Stylesheet.REQUEST, request),
        transformer -> {
          transformer.setResourceResolver(run);
          transformer.getUnderlyingController().setResultDocumentResolver(others);
          transformer.setGlobalContextItem(data);
          try {
            if (entry == null) {
              transformer.applyTemplates(transformer.getGlobalContextItem(), result);
            } else {
              transformer.callTemplate(entry, result);
            }
          } catch (SaxonApiException | StackOverflowError e) {
            run.noticeFailure(e);
            throw e;
          } finally {
            run.documents.reportEntities();
          }
        });
  }

  /** The stylesheet's {@code xsl:output}. */
  SerializationProperties output() {
    return compiled(stylesheet).getPrimarySerializationProperties();
  }

  private static PreparedStylesheet compiled(Stylesheet stylesheet) {
    return stylesheet.executable().getUnderlyingCompiledStylesheet();
  }
}
