package io.slipcover.internal.layout;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.Choice;
import io.slipcover.internal.scan.Shape;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.LayoutTree;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.tree.Weights;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Puts a layout together, once, from its file, its stored parts and what its other parts wrote. */
final class Assembly {
  static final String PARENT = "head > meta[name=decorator]";

  private static final Pattern MARK_REFERENCE =
      Pattern.compile("(?i)&#(x0*%x|0*%<d)".formatted((int) Shape.MARK));
  private static final AtomicLong IDS = new AtomicLong();
  private static final int LAYOUT_OVERHEAD = 4000;

  private final Map<String, String> known;
  private final FilesRead reading;
  private final Allowance memory;
  private final boolean outlined;
  private boolean hasStrayMark;
  private final Map<String, String> stored = new HashMap<>();
  private final Map<Element, Boolean> storedContent = new HashMap<>();
  private final Set<String> pending = new LinkedHashSet<>();

  /**
   * Takes the text of the layout's file and of some parts, by name, and reads the others that are
   * stored. If they are outlined, the text of those that run is a {@link Skeleton}.
   */
  Assembly(Map<String, String> known, boolean outlined, FilesRead reading, Allowance memory) {
    this.outlined = outlined;
    this.known = known;
    this.reading = reading;
    this.memory = memory;
  }

  /** Whether a path runs for each request, where others are read. */
  static boolean runs(String path) {
    return path.startsWith("/") && !MarkupFiles.isHtml(path) && !MarkupFiles.isXml(path);
  }

  /** Checks all that can be checked with the parts that are known. */
  Draft draft(String file, Stylesheet stylesheet, Xslt xslt) {
    Document document = MarkupFiles.parse(file, Objects.requireNonNull(textOf(file)));
    Instructions.check(file, document);
    include(document, List.of(file));
    document.children().forEach(root -> storedContent.put(root, !runs(file)));
    Element meta = document.selectFirst(PARENT);
    String name = meta == null ? "" : meta.attr("content").strip();
    String parent = name.isEmpty() || name.equals(Choice.NONE) ? null : name;
    // The tree path keeps a second copy of most of it, as its settled parts.
    long weight =
        LAYOUT_OVERHEAD
            + Weights.ofXml(document) * (1 + (parent == null ? 1 : LayoutTree.NESTING_WEIGHT));
    memory.claim(weight);
    LayoutTree tree = new LayoutTree(xslt.trees(), document, storedContent, parent != null);
    Survey survey = Survey.of(tree.marked(Set.of()), xslt);
    // A part that has yet to run may bring the body slot.
    if (pending.isEmpty() && stylesheet.usesMaster()) {
      if (!survey.hasBodySlot()) {
        Element body = document.selectFirst("body");
        throw new SourceException(
            file,
            body == null ? 1 : MarkupFiles.lineOf(body),
            "The layout has no place for the page. Add <main>, id=\"content\" or data-slot=\"body\".");
      }
      if (!survey.faults().isEmpty()) {
        throw Instructions.locate(file, document, survey.faults().get(0));
      }
    }
    Layout layout =
        new Layout(
            IDS.incrementAndGet(),
            file,
            tree,
            MarkupFiles.doctype(document),
            survey,
            stylesheet,
            parent,
            hasStrayMark,
            weight + survey.reads().weight());
    List<String> warnings =
        survey.warnings().stream()
            .map(warning -> Instructions.locate(file, document, warning).asWarning())
            .toList();
    return new Draft(layout, List.copyOf(pending), Map.copyOf(stored), warnings);
  }

  /** The text that is about to be parsed, or null if there is no such file. */
  private @Nullable String textOf(String path) {
    String text = known.get(path);
    if (text == null && runs(path)) {
      pending.add(path);
      text = "";
    } else if (text == null) {
      byte[] content = reading.read(path);
      if (content == null) {
        return null;
      }
      text = stored.computeIfAbsent(path, name -> MarkupFiles.decode(name, content));
    }
    hasStrayMark |=
        MARK_REFERENCE.matcher(text).find()
            || (text.indexOf(Shape.MARK) >= 0 && !(outlined && runs(path)));
    if (runs(path)) {
      // A part may write what a visitor typed.
      ParsedPage.requireModest(text, memory);
    }
    return text;
  }

  private void include(Element root, List<String> trail) {
    String from = trail.get(trail.size() - 1);
    for (Element place : root.select("[data-include]")) {
      String reference = place.attr("data-include").strip();
      String named = reference.isEmpty() ? null : Sources.resolve(from, reference);
      String part = named == null || runs(named) ? named : reading.partAt(named);
      String markup = part == null ? null : textOf(part);
      String subject = "data-include=\"" + reference + "\" ";
      if (part == null || markup == null) {
        throw new SourceException(
            from,
            MarkupFiles.lineOf(place),
            subject
                + "names no file. Give a path from this file's folder, or one that starts with /.");
      }
      List<String> longer = new ArrayList<>(trail);
      longer.add(part);
      if (trail.contains(part)) {
        throw new SourceException(
            from,
            MarkupFiles.lineOf(place),
            subject + "makes a cycle: " + String.join(" -> ", longer));
      }
      Element holder =
          new Element("div").appendChildren(MarkupFiles.parsePart(part, markup, place));
      Instructions.check(part, holder);
      Instructions.noteOrigin(part, holder);
      include(holder, longer);
      // What runs can be made to name any file, so only one that no visitor can have put there is
      // trusted.
      boolean isPublic = part.startsWith("/") && !part.startsWith("/WEB-INF/");
      storedContent.put(
          place, !runs(part) && !(isPublic && trail.stream().anyMatch(Assembly::runs)));
      place.empty().appendChildren(List.copyOf(holder.childNodes()));
    }
  }
}
