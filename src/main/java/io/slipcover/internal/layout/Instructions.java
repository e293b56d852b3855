package io.slipcover.internal.layout;

import io.slipcover.internal.html.Selectors;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.tree.MarkupFiles;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Checks the spelling of a layout's attributes, so that none is silently ignored. */
final class Instructions {
  private static final Set<String> MODES =
      Set.of(
          "keep",
          "append",
          "prepend",
          "replace",
          "optional",
          "unwrap",
          "body",
          "head",
          "scripts",
          "all");
  private static final Set<String> PLACEMENTS = Set.of("keep", "append", "prepend", "replace");
  private static final Pattern TEXT_SOURCE = Pattern.compile("title|(meta|body)\\.\\S+");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(?!page}|layout})\\s*\\w*\\s*}");

  private static final String INSTRUCTED = "[^data-]";
  private static final String ORIGIN = "file";

  private Instructions() {}

  static void check(String file, Element root) {
    for (Element element : root.getAllElements()) {
      for (Attribute attribute : element.attributes()) {
        String fault = fault(element, attribute.getKey(), attribute.getValue().strip());
        if (fault != null) {
          int line = attribute.sourceRange().nameRange().start().lineNumber();
          throw new SourceException(
              file,
              line > 0 ? line : MarkupFiles.lineOf(element),
              attribute.getKey() + "=\"" + attribute.getValue() + "\" " + fault);
        }
      }
    }
  }

  /** Has a part's elements remember their file, for faults that show only in the whole layout. */
  static void noteOrigin(String file, Element part) {
    part.select(INSTRUCTED).forEach(element -> element.attributes().userData(ORIGIN, file));
  }

  /** Gives its file and line to a fault that the stylesheet found in the whole layout. */
  static SourceException locate(String file, Document layout, Survey.Fault fault) {
    // The document is the first of its own elements.
    Element element = layout.getAllElements().get(fault.element() + 1);
    return new SourceException(
        element.attributes().userData(ORIGIN) instanceof String part ? part : file,
        MarkupFiles.lineOf(element),
        Objects.requireNonNull(element.attribute(fault.attribute())).html() + " " + fault.fix());
  }

  private static @Nullable String fault(Element element, String name, String value) {
    return switch (name) {
      case "data-slot" -> modeFault(element, List.of(value.split("\\s+", -1)));
      case "data-slot-from", "data-slot-drop" -> Selectors.fault(value);
      case "data-slot-text" -> textFault(element, value);
      case "data-title" -> element.nameIs("title") ? patternFault(value) : null;
      default ->
          name.startsWith("data-slot")
              ? "is not a layout attribute. Use data-slot, data-slot-from, data-slot-drop or data-slot-text."
              : null;
    };
  }

  private static @Nullable String modeFault(Element element, List<String> modes) {
    if (!MODES.containsAll(modes)) {
      return "is not a slot mode. Use keep, append, prepend, replace, optional, unwrap, body, head, scripts or all.";
    }
    if (modes.stream().distinct().filter(PLACEMENTS::contains).count() > 1) {
      return "contradicts itself. Use one of keep, append, prepend and replace.";
    }
    if (modes.contains("head") && modes.size() > 1) {
      return "contradicts itself. Use head alone.";
    }
    boolean isFilled =
        modes.contains("body")
            || element.nameIs("main")
            || element.is("[id], [data-slot-from], [data-slot-text]");
    if (!isFilled && modes.stream().anyMatch(m -> PLACEMENTS.contains(m) && !m.equals("keep"))) {
      return "is on an element that nothing fills. Give it an id or data-slot-from.";
    }
    return null;
  }

  private static @Nullable String textFault(Element element, String source) {
    if (!TEXT_SOURCE.matcher(source).matches()) {
      return "names no value of the page. Use title, meta.NAME or body.ATTRIBUTE.";
    }
    Tag tag = Tag.named(element.normalName());
    return tag.holdsRawText() || element.tag().isEmpty()
        ? "is on <" + element.normalName() + ">, which cannot hold escaped text. Use a <span>."
        : null;
  }

  private static @Nullable String patternFault(String pattern) {
    Matcher unknown = PLACEHOLDER.matcher(pattern);
    return unknown.find() ? "has " + unknown.group() + ". Use {page} and {layout}." : null;
  }
}
