package io.slipcover.internal.xslt;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.html.Selectors;
import io.slipcover.internal.scan.TagFilter;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.source.XmlParser;
import io.slipcover.internal.tree.Marks;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What a user's stylesheet says, by {@code slip:reads}, that it looks at in a page.
 *
 * @param selectors those of all its modules, or null unless the first has the attribute
 * @param isRepeatable whether it reads no file, clock or random number, so that its results keep
 */
public record DeclaredReads(@Nullable List<String> selectors, boolean isRepeatable) {
  private static final DeclaredReads NONE = new DeclaredReads(null, false);
  private static final Pattern CHANGING =
      Pattern.compile(
          "\\b(doc|document|doc-available|json-doc|unparsed-text[\\w-]*|view|function-lookup|current-(date|time|dateTime)|random-number-generator)\\s*[(#]|source-document|merge-source");

  /** Takes the modules with the principal one first. */
  static DeclaredReads of(Collection<String> modules, FilesRead reading) {
    List<String> selectors = null;
    boolean isRepeatable = true;
    for (String module : modules) {
      byte[] content = module.startsWith(Sources.PACKAGED) ? null : reading.read(module);
      String text = content == null ? "" : Encoding.decodeXml(content);
      String declared = text.contains(":reads") ? declaredIn(module, text) : null;
      if (selectors == null && declared == null) {
        return NONE;
      }
      selectors = selectors == null ? new ArrayList<>() : selectors;
      if (declared != null && !declared.isBlank()) {
        selectors.add(declared.strip());
      }
      isRepeatable &= !CHANGING.matcher(text).find();
    }
    return new DeclaredReads(selectors, isRepeatable);
  }

  private static @Nullable String declaredIn(String module, String text) {
    Root root = new Root();
    try {
      XMLReader parser = XmlParser.reader();
      parser.setContentHandler(root);
      parser.parse(new InputSource(new StringReader(text)));
    } catch (SAXException | IOException e) {
      throw new IllegalStateException(module + " has compiled, and so is XML.", e);
    }
    String declared = root.declared;
    if (declared != null
        && !declared.isBlank()
        && (Selectors.fault(declared) != null || !TagFilter.isSimple(declared))) {
      throw new SourceException(
          module,
          root.line,
          "slip:reads=\""
              + declared
              + "\" is not a list of simple selectors. Name tags, ids, classes or attributes, as in \"table, h2, .note\".");
    }
    return declared;
  }

  private static final class Root extends DefaultHandler {
    private @Nullable Locator locator;
    private @Nullable String declared;
    private int line;

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(
        String namespace, String localName, String name, Attributes attributes) {
      if (line == 0) {
        line = locator == null ? 1 : locator.getLineNumber();
        declared = attributes.getValue(Marks.NAMESPACE, "reads");
      }
    }
  }
}
