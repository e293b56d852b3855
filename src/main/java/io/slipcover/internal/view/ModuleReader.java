package io.slipcover.internal.view;

import io.slipcover.internal.Printable;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.XmlParser;
import io.slipcover.internal.xslt.Sandbox;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.NamespaceSupport;

/** Reads the text of a stylesheet's module into elements that can be mended. */
final class ModuleReader extends DefaultHandler {
  private final String file;
  private final String id;
  private final NamespaceSupport inScope = new NamespaceSupport();
  private final Map<String, String> declared = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();
  private @Nullable Locator locator;
  private @Nullable ModuleElement root;
  private @Nullable ModuleElement open;

  private ModuleReader(String file, String id) {
    this.file = file;
    this.id = id;
  }

  /** The root element or, if an id is given, the element that has it. */
  static ModuleElement read(String file, String xml, String id, EntityFiles entities) {
    ModuleReader reader = new ModuleReader(file, id);
    try {
      XMLReader parser = XmlParser.reader(entities);
      parser.setContentHandler(reader);
      parser.parse(Sandbox.input(file, xml));
    } catch (SAXException | IOException e) {
      throw Xslt.malformed(file, e);
    }
    if (reader.root == null) {
      throw new SourceException(
          file, 0, "It has no stylesheet with the id " + Printable.of(id) + ".");
    }
    return reader.root;
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    declared.put(prefix, uri);
  }

  @Override
  public void startElement(String namespace, String local, String name, Attributes attributes) {
    inScope.pushContext();
    declared.forEach(inScope::declarePrefix);
    if (open != null || (root == null && isWanted(namespace, attributes))) {
      endText();
      // Within an internal entity, the parser counts the lines of that.
      String uri = locator == null ? null : locator.getSystemId();
      ModuleElement element =
          locator != null && uri != null
              ? new ModuleElement(
                  open, namespace, name, Sandbox.nameOf(uri), locator.getLineNumber())
              : new ModuleElement(
                  open,
                  namespace,
                  name,
                  open == null ? file : open.file,
                  open == null ? 0 : open.line);
      element.attributes.setAttributes(attributes);
      if (open == null) {
        root = element;
        inherit(element);
      } else {
        open.children.add(element);
      }
      element.declaredPrefixes.putAll(declared);
      open = element;
    }
    declared.clear();
  }

  @Override
  public void endElement(String namespace, String local, String name) {
    inScope.popContext();
    endText();
    open = open == null ? null : open.parent;
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (open != null) {
      text.append(characters, start, length);
    }
  }

  @Override
  public void ignorableWhitespace(char[] characters, int start, int length) {
    characters(characters, start, length);
  }

  private boolean isWanted(String namespace, Attributes attributes) {
    return id.isEmpty()
        || (namespace.equals(ModuleElement.XSLT)
            && (id.equals(attributes.getValue("id")) || id.equals(attributes.getValue("xml:id"))));
  }

  private void inherit(ModuleElement element) {
    for (String prefix : Collections.list(inScope.getPrefixes())) {
      if (!prefix.equals("xml")) {
        element.declaredPrefixes.put(prefix, inScope.getURI(prefix));
      }
    }
    if (inScope.getURI("") != null) {
      element.declaredPrefixes.put("", inScope.getURI(""));
    }
  }

  private void endText() {
    if (open != null && !text.isEmpty()) {
      open.children.add(new ModuleNode.Text(text.toString()));
      text.setLength(0);
    }
  }
}
