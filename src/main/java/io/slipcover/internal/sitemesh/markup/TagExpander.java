package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.html.Bytes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces SiteMesh 3's tags in a page or a decorator. What they write is never read as tags. */
public final class TagExpander {
  public static final Set<String> TAGS =
      Set.of("sitemesh:write", "sitemesh:decorate", "sitemesh:cut", "sitemesh:copy");

  /** A tag that nests deeper is taken as empty, as each level copies the content of the next. */
  private static final int MAX_DEPTH = 64;

  /** Applies the decorator that a {@code <sitemesh:decorate>} names. */
  @FunctionalInterface
  public interface Inline {
    Markup apply(String decorator, PageParts content) throws IOException;
  }

  /** A tag whose end tag is yet to come, and where its content starts in the result. */
  private record Open(SourceTag tag, char quote, int start) {}

  private final @Nullable PageParts page;
  private final Inline inline;
  private final TextAllowance memory;
  private final Markup text;
  private final MarkupBuilder out;
  private final BitSet written = new BitSet();
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, String> clips = new HashMap<>();

  private TagExpander(Markup text, @Nullable PageParts page, Inline inline, TextAllowance memory) {
    this.text = text;
    out = new MarkupBuilder(text.length(), memory);
    this.memory = memory;
    this.page = page;
    this.inline = inline;
  }

  /** Expands a text, with the values of the page that it decorates if it does, and reads it. */
  public static PageParts read(
      Markup text,
      @Nullable PageParts page,
      Inline inline,
      Set<PageExtractor.Extra> extras,
      TextAllowance memory)
      throws IOException {
    if (!mayHaveTags(text)) {
      return PageExtractor.read(text, extras, memory);
    }
    TagExpander expansion = new TagExpander(text, page, inline, memory);
    PageParts result = PageExtractor.read(expansion.expand(), expansion.written, extras, memory);
    result.properties.putAll(expansion.clips);
    return result;
  }

  private static boolean mayHaveTags(Markup text) {
    int before = SourceTag.PREFIX.length() - 1;
    for (int colon = text.find(':', text.from + before);
        colon < text.to;
        colon = text.find(':', colon + 1)) {
      if (Bytes.startsWith(text.data, colon - before, text.to, SourceTag.PREFIX)) {
        return true;
      }
    }
    return false;
  }

  private Markup expand() throws IOException {
    TagFinder tags = new TagFinder(text);
    int copied = text.from;
    for (SourceTag tag = tags.next(); tag != null; tag = tags.next()) {
      if (!TAGS.contains(tag.name())) {
        continue;
      }
      out.append(text.slice(copied, tag.start()));
      copied = tag.end();
      if (tag.opens() && open.size() < MAX_DEPTH) {
        open.push(new Open(tag, tags.quoteAround(tag), out.length()));
      } else if (!tag.closes()) {
        replace(new Open(tag, tags.quoteAround(tag), out.length()), out.length());
      } else if (!open.isEmpty()) {
        replace(open.pop(), out.length());
      }
    }
    out.append(text.slice(copied, text.to));
    // A tag that is never closed is taken as empty, so that what follows it is not lost.
    for (Open unclosed : open) {
      replace(unclosed, unclosed.start());
    }
    return out.build();
  }

  private void replace(Open element, int end) throws IOException {
    Markup value = valueOf(element.tag(), element.start(), end);
    if (value == null) {
      return;
    }
    if (element.quote() != 0) {
      Markup quote = Markup.of(String.valueOf(element.quote()));
      value = value.replace(quote, Markup.of("&#" + (int) element.quote() + ";"), memory);
    }
    BitSet following = written.get(end, out.length());
    out.replace(element.start(), end, value);
    int valueEnd = element.start() + value.length();
    written.clear(element.start(), Math.max(element.start(), written.length()));
    written.set(element.start(), valueEnd);
    for (int i = following.nextSetBit(0); i >= 0; i = following.nextSetBit(i + 1)) {
      written.set(valueEnd + i);
    }
  }

  /** What takes the place of an element whose content is a range of the result. Null keeps that. */
  private @Nullable Markup valueOf(SourceTag tag, int start, int end) throws IOException {
    if (tag.name().equals("sitemesh:write")) {
      String property = tag.attribute("property");
      return page == null || property == null ? null : page.value(property);
    }
    memory.entry(tag.end() - tag.start());
    Markup content = out.copy(start, end);
    if (tag.name().equals("sitemesh:decorate")) {
      String decorator = tag.attribute("decorator");
      return decorator == null
          ? null
          : inline.apply(
              decorator, new PageParts(content, null, null, content, attributesOf(tag), memory));
    }
    memory.keep(content.length());
    clips.put("sitemesh." + tag.attribute("id"), content.toString());
    return tag.name().equals("sitemesh:cut") ? Markup.EMPTY : null;
  }

  /** A tag's attributes, with the tags in their values replaced. */
  private Map<String, @Nullable String> attributesOf(SourceTag tag) throws IOException {
    Map<String, @Nullable String> attributes = tag.attributes(memory);
    for (Map.Entry<String, @Nullable String> attribute : attributes.entrySet()) {
      String value = attribute.getValue();
      if (value != null) {
        Markup expanded = new TagExpander(Markup.of(value), page, inline, memory).expand();
        memory.keep(expanded.length());
        attribute.setValue(expanded.toString());
      }
    }
    return attributes;
  }
}
