package io.slipcover.internal.view;

import io.slipcover.internal.xslt.Sandbox;
import java.util.List;
import java.util.Map;
import javax.xml.transform.Source;
import javax.xml.transform.sax.SAXSource;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.LocatorImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Hands a mended module to Saxon as a parser would. An element's column is its place in a list, so
 * that each error leads back to the very element that it is about.
 */
final class ModuleReplay extends XMLFilterImpl {
  private final ModuleElement root;
  private final List<ModuleElement> byColumn;
  private final LocatorImpl place = new LocatorImpl();

  private ModuleReplay(ModuleElement root, List<ModuleElement> byColumn) {
    this.root = root;
    this.byColumn = byColumn;
  }

  static Source of(ModuleElement root, List<ModuleElement> byColumn) {
    return new SAXSource(new ModuleReplay(root, byColumn), Sandbox.input(root.file, ""));
  }

  @Override
  public void setFeature(String name, boolean value) {}

  @Override
  public void setProperty(String name, Object value) {}

  @Override
  public void parse(InputSource input) throws SAXException {
    place.setSystemId(input.getSystemId());
    setDocumentLocator(place);
    startDocument();
    replay(root);
    endDocument();
  }

  private void replay(ModuleElement element) throws SAXException {
    byColumn.add(element);
    place.setSystemId(Sandbox.uriOf(element.file));
    place.setLineNumber(element.line);
    place.setColumnNumber(byColumn.size());
    for (Map.Entry<String, String> prefix : element.declaredPrefixes.entrySet()) {
      startPrefixMapping(prefix.getKey(), prefix.getValue());
    }
    startElement(element.namespace, element.local, element.name, element.attributes);
    for (ModuleNode child : element.children) {
      if (child instanceof ModuleElement inner) {
        replay(inner);
      } else if (child instanceof ModuleNode.Text text) {
        characters(text.value().toCharArray(), 0, text.value().length());
      }
    }
    endElement(element.namespace, element.local, element.name);
    for (String prefix : element.declaredPrefixes.keySet()) {
      endPrefixMapping(prefix);
    }
  }
}
