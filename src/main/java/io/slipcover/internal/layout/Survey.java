package io.slipcover.internal.layout;

import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.Interest;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmNode;

/**
 * What the master stylesheet makes of a layout.
 *
 * @param idle the attributes, as name=value, that stand where they can have no effect
 */
record Survey(boolean hasBodySlot, Set<String> idle, Interest interest) {
  static Survey of(XdmNode layout, Xslt xslt) {
    List<XdmMap> result = new ArrayList<>();
    xslt.packaged(Sources.PACKAGED + "survey.xsl")
        .run(
            Map.of(Stylesheet.LAYOUT, layout),
            transformer ->
                result.add(
                    (XdmMap)
                        transformer.callTemplate(new QName("urn:slipcover", "survey")).itemAt(0)));
    XdmMap found = result.get(0);
    return new Survey(
        strings(found, "body-slot").contains("true"),
        strings(found, "idle"),
        new Interest(
            strings(found, "ids"),
            strings(found, "body-slot-id"),
            strings(found, "selectors"),
            strings(found, "metas"),
            strings(found, "canonical").contains("true"),
            strings(found, "urls")));
  }

  private static Set<String> strings(XdmMap map, String key) {
    return map.get(key).stream()
        .map(XdmItem::getStringValue)
        .collect(Collectors.toUnmodifiableSet());
  }
}
