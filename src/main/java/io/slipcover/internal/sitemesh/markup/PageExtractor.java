package io.slipcover.internal.sitemesh.markup;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Cuts a text into a page's title, head, body and properties. */
public final class PageExtractor {
  /** What is read besides the title, the head, the body and the metas. */
  public enum Extra {
    /** SiteMesh 2's properties: content, parameter, frameset and the attributes of html. */
    BLOCKS,
    /** The content of each div with an id. */
    DIV_CONTENT,
    /** Each outermost div with an id, with its tags. */
    DIV_ELEMENTS,
    /** SiteMesh 2 drops the html tags of a page with no body, and gives every page a title. */
    VERSION_2,
    /** Its FastPageParser trims the title, and joins the documents of a page that has several. */
    FAST_PARSER
  }

  /** Elements that nest deeper give no property, as each would hold a copy of the next. */
  private static final int MAX_DEPTH = 32;

  private final Markup text;
  private final Set<Extra> extras;
  private final TextAllowance memory;
  private final Map<String, @Nullable String> properties = new LinkedHashMap<>();

  /** The bytes that have left the element they were in. */
  private final BitSet cut = new BitSet();

  private final Deque<SourceTag> blocks = new ArrayDeque<>();
  private final Deque<SourceTag> divs = new ArrayDeque<>();
  private int namedDivs;
  private int svgDepth;
  private int openBodies;
  private boolean pastFirstDocument;
  private @Nullable SourceTag title;
  private @Nullable SourceTag openHead;
  private @Nullable Markup head;
  private @Nullable SourceTag body;
  private int bodyEnd = -1;
  private int htmlStart = -1;
  private int htmlEnd = -1;

  private PageExtractor(Markup text, Set<Extra> extras, TextAllowance memory) {
    this.text = text;
    this.extras = extras;
    this.memory = memory;
  }

  public static PageParts read(Markup text, Set<Extra> extras, TextAllowance memory) {
    return read(text, new BitSet(), extras, memory);
  }

  /** Reads a page, taking the bytes that {@code opaque} marks as text. */
  static PageParts read(Markup text, BitSet opaque, Set<Extra> extras, TextAllowance memory) {
    PageExtractor extraction = new PageExtractor(text, extras, memory);
    TagFinder tags = new TagFinder(text, opaque);
    for (SourceTag tag = tags.next(); tag != null; tag = tags.next()) {
      extraction.take(tag);
    }
    return extraction.finish();
  }

  private void take(SourceTag tag) {
    switch (tag.name()) {
      case "html" -> html(tag);
      case "head" -> head(tag);
      case "title" -> title(tag);
      case "meta" -> meta(tag);
      case "body" -> body(tag);
      case "div" -> div(tag);
      case "svg" -> svgDepth = Math.max(0, svgDepth + (tag.opens() ? 1 : tag.closes() ? -1 : 0));
      case "content", "parameter", "frameset" -> {
        if (extras.contains(Extra.BLOCKS)) {
          block(tag);
        }
      }
      default -> {}
    }
  }

  private void html(SourceTag tag) {
    if (tag.closes()) {
      htmlEnd = tag.start();
    } else if (body == null && htmlStart < 0) {
      htmlStart = tag.end();
      if (extras.contains(Extra.BLOCKS)) {
        export("", tag);
      }
    }
  }

  private void head(SourceTag tag) {
    if (tag.closes()) {
      endHead(tag.start(), tag.end());
    } else if (openHead == null && (body == null ? head == null : startsAnotherHead())) {
      openHead = tag;
      exportUnlessVersion2("head.", tag);
      if (!tag.opens()) {
        endHead(tag.end(), tag.end());
      }
    }
  }

  private boolean startsAnotherHead() {
    return openBodies == 0 && extras.contains(Extra.VERSION_2);
  }

  private Markup joined(Markup first, Markup second) {
    MarkupBuilder both = new MarkupBuilder(first.length() + second.length(), memory);
    both.append(first);
    both.append(second);
    return both.build();
  }

  private void endHead(int contentEnd, int end) {
    if (openHead != null) {
      Markup content = slice(openHead.end(), contentEnd);
      head = head != null && extras.contains(Extra.FAST_PARSER) ? joined(head, content) : content;
      cut.set(openHead.start(), end);
      openHead = null;
    }
  }

  private void title(SourceTag tag) {
    if (svgDepth > 0) {
      return;
    }
    if (tag.closes() && title != null) {
      if (!properties.containsKey("title")) {
        memory.keep(tag.start() - title.end());
        String written = text.decode(title.end(), tag.start());
        properties.put("title", extras.contains(Extra.FAST_PARSER) ? written.trim() : written);
        exportUnlessVersion2("title.", title);
      }
      cut.set(title.start(), tag.start());
    }
    cut.set(tag.start(), tag.end());
    title = tag.opens() ? tag : null;
  }

  private void meta(SourceTag tag) {
    String name = tag.attribute("name");
    String header = name == null ? tag.attribute("http-equiv") : null;
    if (name != null || header != null) {
      count(tag);
      properties.put(
          name != null ? "meta." + name : "meta.http-equiv." + header, tag.attribute("content"));
    }
  }

  /**
   * The body runs from its first start tag to its last end tag, as in a browser. If another starts
   * once it is closed, SiteMesh 3 keeps the first, and SiteMesh 2 the last or both.
   */
  private void body(SourceTag tag) {
    if (tag.closes()) {
      bodyEnd = pastFirstDocument ? bodyEnd : tag.start();
      openBodies = Math.max(0, openBodies - 1);
      return;
    }
    export("body.", tag);
    endHead(tag.start(), tag.start());
    if (body == null) {
      body = tag;
    } else if (openBodies == 0) {
      anotherBody(tag);
    }
    openBodies++;
  }

  private void anotherBody(SourceTag tag) {
    if (!extras.contains(Extra.VERSION_2)) {
      pastFirstDocument = true;
      return;
    }
    if (extras.contains(Extra.FAST_PARSER)) {
      cut.set(bodyEnd, tag.end());
    } else {
      body = tag;
    }
    bodyEnd = -1;
    htmlEnd = -1;
  }

  private void block(SourceTag tag) {
    if (tag.name().equals("frameset")) {
      properties.put("frameset", "true");
    } else if (tag.name().equals("parameter")) {
      String name = tag.attribute("name");
      if (name != null) {
        count(tag);
        properties.put("page." + name, tag.attribute("value"));
      }
      cut.set(tag.start(), tag.end());
    } else if (tag.opens()) {
      count(tag);
      blocks.push(tag);
    } else {
      SourceTag start = tag.closes() ? blocks.poll() : tag;
      String name = start == null ? null : start.attribute("tag");
      if (start != null && name != null && blocks.size() < MAX_DEPTH) {
        count(start);
        properties.put("page." + name, property(start.end(), tag.start()));
        cut.set(start.start(), tag.end());
      }
    }
  }

  private void div(SourceTag tag) {
    boolean content = extras.contains(Extra.DIV_CONTENT);
    if (!content && !extras.contains(Extra.DIV_ELEMENTS)) {
      return;
    }
    if (tag.opens()) {
      count(tag);
      divs.push(tag);
      namedDivs += tag.attribute("id") == null ? 0 : 1;
      return;
    }
    SourceTag start = tag.closes() ? divs.poll() : null;
    String id = start == null ? null : start.attribute("id");
    if (start != null && id != null && --namedDivs < (content ? MAX_DEPTH : 1)) {
      properties.put(
          "div." + id,
          content ? property(start.end(), tag.start()) : property(start.start(), tag.end()));
    }
  }

  private PageParts finish() {
    boolean version2 = extras.contains(Extra.VERSION_2);
    if (version2) {
      properties.putIfAbsent("title", "");
    }
    if (body == null && !version2) {
      return new PageParts(text, head, body, slice(text.from, text.to), properties, memory);
    }
    int start = body == null ? Math.max(htmlStart, text.from) : body.end();
    int end = bodyEnd >= start ? bodyEnd : htmlEnd >= start ? htmlEnd : text.to;
    return new PageParts(text, head, body, slice(start, end), properties, memory);
  }

  private void count(SourceTag held) {
    memory.entry(held.end() - held.start());
  }

  private void export(String prefix, SourceTag tag) {
    tag.attributes(memory).forEach((name, value) -> properties.put(prefix + name, value));
  }

  private void exportUnlessVersion2(String prefix, SourceTag tag) {
    if (!extras.contains(Extra.VERSION_2)) {
      export(prefix, tag);
    }
  }

  private String property(int from, int to) {
    Markup value = slice(from, to);
    memory.keep(value.length());
    return value.toString();
  }

  /** A range of the text, less what was cut from it. */
  private Markup slice(int from, int to) {
    MarkupBuilder kept = new MarkupBuilder(to - from, memory);
    for (int at = cut.nextClearBit(from); at < to; ) {
      int next = cut.nextSetBit(at);
      int stop = next < 0 ? to : Math.min(next, to);
      if (at == from && stop == to) {
        return text.slice(from, to);
      }
      kept.append(text.slice(at, stop));
      at = cut.nextClearBit(stop);
    }
    return kept.build();
  }
}
