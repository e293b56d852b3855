package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.XmlParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a configuration file. It remembers what was read of it, to report the rest. */
final class ConfigElement {
  final String name;
  final FileLine place;

  private final Map<String, String> attributes = new LinkedHashMap<>();
  private final List<String> unreadAttributes = new ArrayList<>();
  private final List<ConfigElement> children = new ArrayList<>();
  private final StringBuilder text = new StringBuilder();
  private boolean read;

  private ConfigElement(String name, FileLine place) {
    this.name = name;
    this.place = place;
  }

  /** A file's root element. It is empty if there is no file, or if that is refused. */
  static ConfigElement parse(String file, byte @Nullable [] content, List<Finding> findings) {
    ConfigElement document = new ConfigElement("", new FileLine(file, 0, findings));
    if (content == null) {
      return document;
    }
    try {
      XMLReader parser = XmlParser.reader();
      parser.setContentHandler(new ElementBuilder(document));
      parser.parse(new InputSource(new StringReader(Encoding.decodeXml(content))));
      return document.children.get(0);
    } catch (SAXException | IOException e) {
      document
          .place
          .at(e instanceof SAXParseException located ? located.getLineNumber() : 0)
          .refuse("This is not well-formed XML. " + e.getMessage());
      return new ConfigElement("", document.place);
    }
  }

  List<ConfigElement> children(String... names) {
    List<ConfigElement> found =
        children.stream().filter(child -> List.of(names).contains(child.name)).toList();
    found.forEach(child -> child.read = true);
    return found;
  }

  /** The elements at any depth below this one that have one of these names, in order. */
  List<ConfigElement> descendants(String... names) {
    List<ConfigElement> found = new ArrayList<>();
    for (ConfigElement child : children) {
      int before = found.size();
      if (List.of(names).contains(child.name)) {
        found.add(child);
      }
      found.addAll(child.descendants(names));
      child.read |= found.size() > before;
    }
    return found;
  }

  String text() {
    return text.toString().strip();
  }

  /** The attribute of this name, else the text of the first such child. */
  @Nullable String value(String wanted) {
    unreadAttributes.remove(wanted);
    String attribute = attributes.get(wanted);
    if (attribute != null) {
      return attribute;
    }
    for (ConfigElement child : children) {
      if (child.name.equals(wanted)) {
        child.read = true;
        return child.text();
      }
    }
    return null;
  }

  /** Like {@link #value}, but a missing value is refused, and then empty. */
  String required(String wanted) {
    String value = value(wanted);
    if (value == null) {
      place.refuse("<" + name + "> has no " + wanted + ". Add one.");
    }
    return value == null ? "" : value;
  }

  /** Warns of every attribute and element that nothing has asked for. */
  void reportUnread() {
    for (String attribute : unreadAttributes) {
      place.warn("<%s> has no attribute %s. Correct it or remove it.".formatted(name, attribute));
    }
    for (ConfigElement child : children) {
      if (child.read) {
        child.reportUnread();
      } else {
        child.place.warn(
            "<%s> has no effect in <%s>. Correct it or remove it.".formatted(child.name, name));
      }
    }
  }

  private static final class ElementBuilder extends DefaultHandler {
    private final Deque<ConfigElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;

    ElementBuilder(ConfigElement document) {
      open.push(document);
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes given) {
      ConfigElement element = new ConfigElement(name, here());
      for (int i = 0; i < given.getLength(); i++) {
        if (given.getURI(i).isEmpty()) {
          element.attributes.put(given.getLocalName(i), given.getValue(i));
          element.unreadAttributes.add(given.getLocalName(i));
        }
      }
      open.element().children.add(element);
      open.push(element);
    }

    @Override
    public void endElement(String namespace, String name, String qualified) {
      open.pop();
    }

    @Override
    public void characters(char[] characters, int start, int length) {
      open.element().text.append(characters, start, length);
    }

    @Override
    public void skippedEntity(String name) {
      here().refuse("Slipcover reads no external entity. Put the text of &" + name + "; here.");
    }

    private FileLine here() {
      return open.element().place.at(locator == null ? 0 : locator.getLineNumber());
    }
  }
}
