package io.slipcover.internal.config;

import io.slipcover.internal.config.Configuration.Settings;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Selectors;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.XmlParser;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Reads {@code slipcover.xml}. It checks what {@code slipcover.xsd} says, but by itself, because a
 * validator's messages do not name the fix.
 */
final class ConfigurationReader extends DefaultHandler2 {
  private static final Pattern SIZE =
      Pattern.compile("0*([1-9][0-9]{0,17}) ?(?:B|([KMG])(?:I?B)?)?");
  private static final Pattern HEADER_NAME = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");

  private static final Pattern LANGUAGE = Pattern.compile("[a-z]{1,8}(-[a-z0-9]{1,8})*");
  private static final Pattern ROOT = Pattern.compile("/|(/[-\\w.~%!$&*+,=:@]+)+/?");

  /** A page and its decorated copy must each fit in an array. */
  private static final long LARGEST_PAGE = 1 << 30;

  private final String file;
  private final Deque<String> open = new ArrayDeque<>();
  private final List<PathPattern> excluded = new ArrayList<>();
  private final List<DecorateRule> rules = new ArrayList<>();
  private final List<ViewRule> views = new ArrayList<>();
  private Settings settings = Settings.DEFAULT;
  private @Nullable Locator locator;

  private ConfigurationReader(String file) {
    this.file = file;
  }

  static Configuration read(String file, byte[] content) {
    ConfigurationReader reader = new ConfigurationReader(file);
    try {
      XMLReader parser = XmlParser.reader();
      parser.setContentHandler(reader);
      parser.setProperty("http://xml.org/sax/properties/lexical-handler", reader);
      parser.parse(new InputSource(new StringReader(Encoding.decodeXml(content))));
    } catch (SAXParseException e) {
      throw new SourceException(
          file, e.getLineNumber(), "This is not well-formed XML. " + e.getMessage());
    } catch (SAXException | IOException e) {
      throw new IllegalStateException("The JDK's XML parser could not read " + file, e);
    }
    return new Configuration(reader.settings, reader.excluded, reader.rules, reader.views);
  }

  @Override
  public void setDocumentLocator(Locator locator) {
    this.locator = locator;
  }

  // Without a DOCTYPE there is no DTD to fetch and no entity to expand.
  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {
    throw fault("Slipcover reads no DTD. Remove the DOCTYPE.");
  }

  @Override
  public void startElement(String namespace, String localName, String name, Attributes attributes) {
    String parent = open.peek();
    if (!namespace.isEmpty()) {
      throw fault("<" + name + "> must be in no namespace. Remove xmlns=\"" + namespace + "\".");
    } else if (parent == null) {
      if (!name.equals("slipcover")) {
        throw fault("The root element is <" + name + ">. Use <slipcover>.");
      }
      settings(attributes);
    } else if (open.size() > 1) {
      throw fault("<" + parent + "> holds no elements. Close it before <" + name + ">.");
    } else if (name.equals("exclude")) {
      exclude(attributes);
    } else if (name.equals("decorate")) {
      decorate(attributes);
    } else if (name.equals("view")) {
      view(attributes);
    } else {
      throw fault("<" + name + "> is not a rule. Use <decorate>, <exclude> or <view>.");
    }
    open.push(name);
  }

  @Override
  public void endElement(String namespace, String localName, String name) {
    open.pop();
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    String text = new String(characters, start, length);
    if (!text.isBlank()) {
      // The parser stands at the end of the text, which may be some lines on.
      long linesOn = text.stripLeading().chars().filter(c -> c == '\n').count();
      throw new SourceException(
          file,
          line() - (int) linesOn,
          "<%s> holds no text. Put \"%s\" in an attribute or a comment."
              .formatted(open.peek(), text.strip()));
    }
  }

  private void settings(Attributes attributes) {
    allowOnly(
        attributes,
        "slipcover",
        "on-error",
        "max-page-size",
        "max-buffered",
        "frames",
        "public-root");
    String root = attributes.getValue("public-root");
    if (root != null && !ROOT.matcher(root).matches()) {
      throw fault(
          "public-root=\""
              + root
              + "\" is not a path. Write it as it stands in URLs, such as \"/portal/shop\".");
    }
    settings =
        new Settings(
            size(attributes, "max-page-size", settings.maxPageSize()),
            size(attributes, "max-buffered", settings.maxBuffered()),
            isSecond(attributes, "on-error", "undecorated", "fail"),
            isSecond(attributes, "frames", "undecorated", "decorate"),
            root == null ? null : PageRequest.contextPathOf(root));
    if (settings.maxPageSize() > LARGEST_PAGE) {
      throw fault("max-page-size is too large. Use 1GiB or less.");
    }
  }

  private void exclude(Attributes attributes) {
    allowOnly(attributes, "exclude", "path");
    String path = attributes.getValue("path");
    if (path == null) {
      throw fault("<exclude> has no path. Add one, such as path=\"/api/*\".");
    }
    excluded.addAll(paths(path));
  }

  private void decorate(Attributes attributes) {
    allowOnly(
        attributes,
        "decorate",
        "path",
        "param",
        "header",
        "language",
        "has",
        "forwarded-to",
        "layout",
        "fragments",
        "stream");
    String path = attributes.getValue("path");
    String forwardedTo = attributes.getValue("forwarded-to");
    String has = attributes.getValue("has");
    List<Condition> conditions =
        Stream.of(
                Optional.ofNullable(attributes.getValue("param")).map(this::param),
                Optional.ofNullable(attributes.getValue("header")).map(this::header),
                Optional.ofNullable(attributes.getValue("language")).map(this::language))
            .flatMap(Optional::stream)
            .toList();
    if (path == null && forwardedTo == null && has == null && conditions.isEmpty()) {
      throw fault("<decorate> has no condition. For every page, add path=\"/*\".");
    }
    String selectorFault = has == null ? null : Selectors.fault(has);
    if (selectorFault != null) {
      throw fault("has=\"" + has + "\" " + selectorFault);
    }
    boolean fragments = isSecond(attributes, "fragments", "false", "true");
    String layout = attributes.getValue("layout");
    boolean streams = isSecond(attributes, "stream", "false", "true");
    if (streams && has != null) {
      throw fault("stream=\"true\" cannot wait for has, which needs the page's body. Remove one.");
    }
    if (layout == null && (fragments || streams)) {
      layout = Configuration.DEFAULT_CHOICE.layout();
    }
    if (layout == null || layout.isBlank()) {
      throw fault("<decorate> names no layout. Add layout=\"NAME\", or layout=\"none\".");
    }
    Choice choice = Choice.by("the rule at " + file + ":" + line(), layout.strip());
    rules.add(
        new DecorateRule(
            new Choice(choice.layout(), choice.reason(), has, streams),
            line(),
            path == null ? List.of() : paths(path),
            forwardedTo == null ? List.of() : paths(forwardedTo),
            conditions,
            fragments));
  }

  private void view(Attributes attributes) {
    allowOnly(attributes, "view", "path", "select", "stylesheet", "layout");
    String path = attributes.getValue("path");
    String select = attributes.getValue("select");
    String stylesheet = attributes.getValue("stylesheet");
    if (path == null) {
      throw fault("<view> has no path. Add one, such as path=\"/data/*\".");
    }
    if (select != null && stylesheet != null) {
      throw fault("<view> has both select and stylesheet. Remove one.");
    }
    views.add(new ViewRule(line(), paths(path), select, stylesheet, attributes.getValue("layout")));
  }

  private List<PathPattern> paths(String list) {
    List<PathPattern> patterns = new ArrayList<>();
    for (String pattern : list.strip().split("\\s+", -1)) {
      if (!pattern.startsWith("/") && !pattern.startsWith("*")) {
        throw fault(
            "The path \"%s\" does not start with / or *. Write \"/%s\"."
                .formatted(pattern, pattern));
      }
      if (pattern.contains("?")) {
        throw fault("The path \"" + pattern + "\" has a query. Match that with <decorate param>.");
      }
      if (pattern.endsWith(",")) {
        throw fault("The path \"" + pattern + "\" ends in a comma. Separate paths with spaces.");
      }
      patterns.add(new PathPattern(pattern.replace("%20", " ")));
    }
    return patterns;
  }

  private Condition param(String text) {
    String[] sides = text.split("=", 2);
    if (sides[0].isBlank() || sides[0].strip().startsWith("?")) {
      throw fault("param=\"" + text + "\" is not a parameter. Write \"name\" or \"name=value\".");
    }
    return new Condition.Parameter(sides[0].strip(), sides.length == 1 ? null : sides[1].strip());
  }

  private Condition header(String text) {
    String[] sides = text.split(":", 2);
    if (!HEADER_NAME.matcher(sides[0].strip()).matches()) {
      throw fault("header=\"" + text + "\" is not a header. Write \"Name\" or \"Name: value\".");
    }
    return new Condition.Header(sides[0].strip(), sides.length == 1 ? null : sides[1].strip());
  }

  private Condition language(String text) {
    List<String> tags = List.of(text.strip().toLowerCase(Locale.ROOT).split("\\s+", -1));
    if (!tags.stream().allMatch(LANGUAGE.asMatchPredicate())) {
      throw fault(
          "language=\""
              + text
              + "\" is not a language. Write \"de\" or \"pt-BR\", or several with spaces.");
    }
    return new Condition.Language(tags);
  }

  private long size(Attributes attributes, String name, long otherwise) {
    String text = attributes.getValue(name);
    if (text == null) {
      return otherwise;
    }
    Matcher size = SIZE.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      throw fault(
          "%s=\"%s\" is not a size. Write a whole number above 0, of bytes or with KiB, MiB or GiB."
              .formatted(name, text));
    }
    int shift = size.group(2) == null ? 0 : 10 * ("KMG".indexOf(size.group(2)) + 1);
    return Math.min(Long.parseLong(size.group(1)), Long.MAX_VALUE >> shift) << shift;
  }

  /** Reads an attribute with two values, of which the first is the default. */
  private boolean isSecond(Attributes attributes, String name, String first, String second) {
    String value = attributes.getValue(name);
    if (value != null && !value.equals(first) && !value.equals(second)) {
      throw fault("%s=\"%s\" is not known. Use %s or %s.".formatted(name, value, first, second));
    }
    return second.equals(value);
  }

  private void allowOnly(Attributes attributes, String element, String... names) {
    for (int i = 0; i < attributes.getLength(); i++) {
      if (!List.of(names).contains(attributes.getQName(i))
          && !attributes.getURI(i).equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)) {
        throw fault(
            "<%s> has no attribute %s. It takes %s."
                .formatted(element, attributes.getQName(i), String.join(", ", names)));
      }
    }
  }

  private int line() {
    return locator == null ? 0 : locator.getLineNumber();
  }

  private SourceException fault(String message) {
    return new SourceException(file, line(), message);
  }
}
