package io.slipcover.internal.layout;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.Reading;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.xslt.Stylesheet;
import io.slipcover.internal.xslt.Xslt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import net.sf.saxon.s9api.XdmNode;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A layout's text and its parts. With the output of the parts that run per request, a layout. */
final class Template {
  private static final AtomicLong IDS = new AtomicLong();
  private static final String PARENT = "head > meta[name=decorator]";
  private static final long MAX_CACHED_CHARS = 2_000_000;

  private final Xslt xslt;
  private final String file;
  private final String text;
  private final Stylesheet stylesheet;
  private final Map<String, String> storedParts = new HashMap<>();
  private final Set<String> runParts = new LinkedHashSet<>();
  private final Layout bare;
  private final Cache<Map<String, String>, Layout> byOutput;

  /** Reads the stored parts, and checks all that can be checked without a request. */
  Template(Xslt xslt, String file, String text, Stylesheet stylesheet, Reading reading) {
    this.xslt = xslt;
    this.file = file;
    this.text = text;
    this.stylesheet = stylesheet;
    Document document = assemble(part -> load(part, reading));
    // A part that runs per request may bring the body slot.
    this.bare = layoutOf(document, runParts.isEmpty());
    this.byOutput =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(MAX_CACHED_CHARS)
            .<Map<String, String>, Layout>weigher(
                (outputs, layout) ->
                    text.length() + outputs.values().stream().mapToInt(String::length).sum())
            .build();
  }

  String file() {
    return file;
  }

  @Nullable String parent() {
    return bare.parent();
  }

  int parentLine() {
    Element meta = MarkupFiles.parse(file, text).selectFirst(PARENT);
    return meta == null ? 0 : MarkupFiles.lineOf(meta);
  }

  Layout render(PageRequest request) throws IOException {
    if (runParts.isEmpty()) {
      return bare;
    }
    Map<String, String> outputs = new HashMap<>();
    for (String part : runParts) {
      outputs.put(part, request.includer().include(part));
    }
    Layout layout = byOutput.getIfPresent(outputs);
    if (layout == null) {
      layout = layoutOf(assemble(part -> outputs.getOrDefault(part, storedParts.get(part))), true);
      byOutput.put(outputs, layout);
    }
    return layout;
  }

  private @Nullable String load(String part, Reading reading) {
    boolean isMarkup = MarkupFiles.isHtml(part) || MarkupFiles.isXml(part);
    if (!isMarkup && part.startsWith("/")) {
      runParts.add(part);
      return "";
    }
    byte[] content = reading.read(part);
    return content == null
        ? null
        : storedParts.computeIfAbsent(part, name -> MarkupFiles.decode(name, content));
  }

  private Document assemble(UnaryOperator<@Nullable String> parts) {
    Document document = MarkupFiles.parse(file, text);
    Instructions.check(file, document);
    include(document, List.of(file), parts);
    return document;
  }

  private static void include(
      Element root, List<String> trail, UnaryOperator<@Nullable String> parts) {
    String from = trail.get(trail.size() - 1);
    for (Element place : root.select("[data-include]")) {
      String reference = place.attr("data-include").strip();
      String part = reference.isEmpty() ? null : Sources.resolve(from, reference);
      String markup = part == null ? null : parts.apply(part);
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
      include(holder, longer, parts);
      place.empty().appendChildren(List.copyOf(holder.childNodes()));
    }
  }

  private Layout layoutOf(Document document, boolean isComplete) {
    XdmNode tree = xslt.trees().ofLayout(document);
    Survey survey = Survey.of(tree, xslt);
    if (isComplete && stylesheet.usesMaster() && !survey.hasBodySlot()) {
      Element body = document.selectFirst("body");
      throw new SourceException(
          file,
          body == null ? 1 : MarkupFiles.lineOf(body),
          "The layout has no place for the page. Add <main>, id=\"content\" or data-slot=\"body\".");
    }
    if (isComplete && stylesheet.usesMaster()) {
      Instructions.requireEffect(file, document, survey.idle());
    }
    Element parent = document.selectFirst(PARENT);
    String name = parent == null ? "" : parent.attr("content").strip();
    return new Layout(
        IDS.incrementAndGet(),
        file,
        tree,
        MarkupFiles.doctype(document),
        survey.interest(),
        stylesheet,
        name.isEmpty() || name.equals(Layouts.NONE) ? null : name);
  }
}
