package io.slipcover.internal.xslt;

import java.util.Map;
import net.sf.saxon.PreparedStylesheet;
import net.sf.saxon.lib.ResultDocumentResolver;
import net.sf.saxon.om.StandardNames;
import net.sf.saxon.s9api.Destination;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmValue;
import net.sf.saxon.serialize.SerializationProperties;
import org.jspecify.annotations.Nullable;

/**
 * A stylesheet that turns XML data into a page.
 *
 * @param entry the template to start at, or null to apply the template rules
 */
public record View(Stylesheet stylesheet, @Nullable QName entry) {
  /** A view that starts at the template of this name, in any letter case, if there is one. */
  static View of(Stylesheet stylesheet, String entryName) {
    return new View(
        stylesheet,
        compiled(stylesheet).getTopLevelPackage().getComponentIndex().keySet().stream()
            .filter(name -> name.getComponentKind() == StandardNames.XSL_TEMPLATE)
            .map(name -> new QName(name.getComponentName()))
            .filter(name -> name.getLocalName().equalsIgnoreCase(entryName))
            .findFirst()
            .orElse(null));
  }

  /** Renders data. What {@code xsl:result-document} writes goes to {@code others}. */
  public void run(
      XdmItem data, XdmValue request, Destination result, ResultDocumentResolver others) {
    stylesheet.run(
        Map.of(Stylesheet.REQUEST, request),
        transformer -> {
          transformer.getUnderlyingController().setResultDocumentResolver(others);
          transformer.setGlobalContextItem(data);
          if (entry == null) {
            transformer.applyTemplates(transformer.getGlobalContextItem(), result);
          } else {
            transformer.callTemplate(entry, result);
          }
        });
  }

  /** The stylesheet's {@code xsl:output}. */
  public SerializationProperties output() {
    return compiled(stylesheet).getPrimarySerializationProperties();
  }

  private static PreparedStylesheet compiled(Stylesheet stylesheet) {
    return stylesheet.executable().getUnderlyingCompiledStylesheet();
  }
}
