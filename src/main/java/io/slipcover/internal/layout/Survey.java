package io.slipcover.internal.layout;

import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.Read;
import io.slipcover.internal.tree.Read.Trait;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmMap;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmValue;

/**
 * What the master stylesheet makes of a layout, and what it says that it will read of a page.
 *
 * @param warnings like faults, but the layout works without what they name
 * @param readsFraming whether the layout differs in a frame
 * @param isolated whether the layout goes into a shadow root, ahead of the page's body
 * @param known the stylesheet's parameters that depend on nothing but the layout
 */
public record Survey(
    boolean hasBodySlot,
    List<Fault> faults,
    List<Fault> warnings,
    PageReads reads,
    boolean readsFraming,
    boolean isolated,
    Map<QName, XdmValue> known,
    SettledParts settled) {
  /**
   * An attribute that stands where it cannot work.
   *
   * @param element the index of its element, in document order
   */
  public record Fault(int element, String attribute, String fix) {}

  private static final QName ENTRY = new QName(Marks.NAMESPACE, "survey");

  static Survey of(XdmNode layout, Xslt xslt) {
    XdmMap found = ask(xslt, ENTRY, Map.of(Stylesheet.LAYOUT, layout));
    List<Read> reads = found.get("reads").stream().map(read -> read((XdmMap) read)).toList();
    Map<QName, XdmValue> known =
        ((XdmMap) found.get("known"))
            .asMap().entrySet().stream()
                .collect(
                    Collectors.toUnmodifiableMap(
                        entry -> entry.getKey().getQNameValue(), Map.Entry::getValue));
    return new Survey(
        strings(found, "body-slot").contains("true"),
        found.get("faults").stream().map(fault -> fault((XdmMap) fault)).toList(),
        found.get("warnings").stream().map(fault -> fault((XdmMap) fault)).toList(),
        new PageReads(reads, strings(found, "selectors"), strings(found, "values")),
        string(found, "framing").equals("true"),
        string(found, "isolated").equals("true"),
        known,
        new SettledParts(xslt, layout, known));
  }

  /** The same, where a page is read by other reads. */
  public Survey reading(PageReads others) {
    return new Survey(
        hasBodySlot, faults, warnings, others, readsFraming, isolated, known, settled);
  }

  static XdmMap ask(Xslt xslt, QName template, Map<QName, XdmValue> parameters) {
    List<XdmItem> result = new ArrayList<>();
    xslt.master()
        .run(parameters, transformer -> result.add(transformer.callTemplate(template).itemAt(0)));
    return (XdmMap) result.get(0);
  }

  private static Fault fault(XdmMap stated) {
    return new Fault(
        Integer.parseInt(string(stated, "element")),
        string(stated, "attribute"),
        string(stated, "fix"));
  }

  private static String string(XdmMap map, String key) {
    return String.join("", strings(map, key));
  }

  static Read read(XdmMap stated) {
    SortedSet<CharSequence> is = new TreeSet<>(CharSequence::compare);
    is.addAll(strings(stated, "is"));
    Set<Trait> traits = EnumSet.noneOf(Trait.class);
    for (String trait : strings(stated, "traits")) {
      traits.add(Trait.valueOf(trait.toUpperCase(Locale.ROOT).replace('-', '_')));
    }
    return new Read(
        strings(stated, "elements"),
        strings(stated, "except"),
        string(stated, "having"),
        stated.get("is") == null ? null : is,
        stated.get("holds") == null ? null : List.copyOf(strings(stated, "holds")),
        strings(stated, "values"),
        traits);
  }

  static Set<String> strings(XdmMap map, String key) {
    XdmValue value = map.get(key);
    return value == null
        ? Set.of()
        : value.stream().map(XdmItem::getStringValue).collect(Collectors.toUnmodifiableSet());
  }
}
