package io.slipcover.internal.sitemesh.markup;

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
    String apply(String decorator, PageParts content) throws IOException;
  }

  /** A tag whose end tag is yet to come, and where its content starts in the result. */
  private record Open(SourceTag tag, char quote, int start) {}

  private final @Nullable PageParts page;
  private final Inline inline;
  private final TextAllowance memory;
  private final StringBuilder out = new StringBuilder();
  private final BitSet written = new BitSet();
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, String> clips = new HashMap<>();

  private TagExpander(@Nullable PageParts page, Inline inline, TextAllowance memory) {
    this.memory = memory;
    this.page = page;
    this.inline = inline;
  }

  /** Expands a text, with the values of the page that it decorates if it does, and reads it. */
  public static PageParts read(
      String text,
      @Nullable PageParts page,
      Inline inline,
      Set<PageExtractor.Extra> extras,
      TextAllowance memory)
      throws IOException {
    if (!mayHaveTags(text)) {
      return PageExtractor.read(text, new BitSet(), extras, memory);
    }
    TagExpander expansion = new TagExpander(page, inline, memory);
    PageParts result =
        PageExtractor.read(expansion.expand(text), expansion.written, extras, memory);
    result.properties.putAll(expansion.clips);
    return result;
  }

  private static boolean mayHaveTags(String text) {
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      if (text.regionMatches(
          true,
          colon + 1 - SourceTag.PREFIX.length(),
          SourceTag.PREFIX,
          0,
          SourceTag.PREFIX.length())) {
        return true;
      }
    }
    return false;
  }

  private String expand(String text) throws IOException {
    memory.build(text.length());
    TagFinder tags = new TagFinder(text);
    int copied = 0;
    for (SourceTag tag = tags.next(); tag != null; tag = tags.next()) {
      if (!TAGS.contains(tag.name())) {
        continue;
      }
      out.append(text, copied, tag.start());
      copied = tag.end();
      if (tag.opens() && open.size() < MAX_DEPTH) {
        open.push(new Open(tag, tags.quoteAround(tag), out.length()));
      } else if (!tag.closes()) {
        replace(new Open(tag, tags.quoteAround(tag), out.length()), out.length());
      } else if (!open.isEmpty()) {
        replace(open.pop(), out.length());
      }
    }
    memory.build((long) out.length() + text.length() - copied);
    out.append(text, copied, text.length());
    // A tag that is never closed is taken as empty, so that what follows it is not lost.
    for (Open unclosed : open) {
      replace(unclosed, unclosed.start());
    }
    memory.keep(out.length());
    return out.toString();
  }

  private void replace(Open element, int end) throws IOException {
    String value = valueOf(element.tag(), out.substring(element.start(), end));
    if (value == null) {
      return;
    }
    if (element.quote() != 0) {
      memory.build(value.length() + 4 * value.chars().filter(c -> c == element.quote()).count());
      value = value.replace(String.valueOf(element.quote()), "&#" + (int) element.quote() + ";");
    }
    memory.build((long) out.length() + value.length());
    BitSet following = written.get(end, out.length());
    out.replace(element.start(), end, value);
    int valueEnd = element.start() + value.length();
    written.clear(element.start(), Math.max(element.start(), written.length()));
    written.set(element.start(), valueEnd);
    following.stream().forEach(index -> written.set(valueEnd + index));
  }

  /** What takes an element's place, or null if its content stays. */
  private @Nullable String valueOf(SourceTag tag, String content) throws IOException {
    if (tag.name().equals("sitemesh:write")) {
      String property = tag.attribute("property");
      return page == null || property == null ? null : page.value(property);
    }
    memory.entry(tag.end() - tag.start() + content.length());
    if (tag.name().equals("sitemesh:decorate")) {
      String decorator = tag.attribute("decorator");
      return decorator == null
          ? null
          : inline.apply(
              decorator, new PageParts(content, null, null, content, attributesOf(tag), memory));
    }
    clips.put("sitemesh." + tag.attribute("id"), content);
    return tag.name().equals("sitemesh:cut") ? "" : null;
  }

  /** A tag's attributes, with the tags in their values replaced. */
  private Map<String, @Nullable String> attributesOf(SourceTag tag) throws IOException {
    Map<String, @Nullable String> attributes = tag.attributes(memory);
    for (Map.Entry<String, @Nullable String> attribute : attributes.entrySet()) {
      String value = attribute.getValue();
      if (value != null) {
        attribute.setValue(new TagExpander(page, inline, memory).expand(value));
      }
    }
    return attributes;
  }
}
