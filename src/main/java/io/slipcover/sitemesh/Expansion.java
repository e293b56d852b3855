package io.slipcover.sitemesh;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Replaces SiteMesh 3's tags in a page or a decorator. What they write is never read as tags. */
final class Expansion {
  static final Set<String> TAGS =
      Set.of("sitemesh:write", "sitemesh:decorate", "sitemesh:cut", "sitemesh:copy");

  /** A tag that nests deeper is taken as empty, as each level copies the content of the next. */
  private static final int MAX_DEPTH = 64;

  /** Applies the decorator that a {@code <sitemesh:decorate>} names. */
  @FunctionalInterface
  interface Inline {
    String apply(String decorator, Page content) throws IOException;
  }

  /** A tag whose end tag is yet to come, and where its content starts in the result. */
  private record Open(Tag tag, char quote, int start) {}

  private final @Nullable Page page;
  private final Inline inline;
  private final StringBuilder out = new StringBuilder();
  private final BitSet written = new BitSet();
  private final Deque<Open> open = new ArrayDeque<>();
  private final Map<String, String> clips = new HashMap<>();

  private Expansion(@Nullable Page page, Inline inline) {
    this.page = page;
    this.inline = inline;
  }

  /** Expands a text, with the values of the page that it decorates if it does, and reads it. */
  static Page read(String text, @Nullable Page page, Inline inline, Set<Extraction.Extra> extras)
      throws IOException {
    if (!mayHaveTags(text)) {
      return Extraction.read(text, new BitSet(), extras);
    }
    Expansion expansion = new Expansion(page, inline);
    Page result = Extraction.read(expansion.expand(text), expansion.written, extras);
    expansion.clips.forEach(result::addProperty);
    return result;
  }

  private static boolean mayHaveTags(String text) {
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      if (text.regionMatches(
          true, colon + 1 - Tag.PREFIX.length(), Tag.PREFIX, 0, Tag.PREFIX.length())) {
        return true;
      }
    }
    return false;
  }

  private String expand(String text) throws IOException {
    Tags tags = new Tags(text);
    int copied = 0;
    for (Tag tag = tags.next(); tag != null; tag = tags.next()) {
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
    out.append(text, copied, text.length());
    // A tag that is never closed is taken as empty, so that what follows it is not lost.
    for (Open unclosed : open) {
      replace(unclosed, unclosed.start());
    }
    return out.toString();
  }

  private void replace(Open element, int end) throws IOException {
    String value = valueOf(element.tag(), out.substring(element.start(), end));
    if (value == null) {
      return;
    }
    if (element.quote() != 0) {
      value = value.replace(String.valueOf(element.quote()), "&#" + (int) element.quote() + ";");
    }
    BitSet following = written.get(end, out.length());
    out.replace(element.start(), end, value);
    int valueEnd = element.start() + value.length();
    written.clear(element.start(), Math.max(element.start(), written.length()));
    written.set(element.start(), valueEnd);
    following.stream().forEach(index -> written.set(valueEnd + index));
  }

  /** What takes an element's place, or null if its content stays. */
  private @Nullable String valueOf(Tag tag, String content) throws IOException {
    if (tag.name().equals("sitemesh:write")) {
      String property = tag.attribute("property");
      return page == null || property == null ? null : page.value(property);
    }
    if (tag.name().equals("sitemesh:decorate")) {
      String decorator = tag.attribute("decorator");
      return decorator == null
          ? null
          : inline.apply(decorator, new Page(content, null, null, content, attributesOf(tag)));
    }
    clips.put("sitemesh." + tag.attribute("id"), content);
    return tag.name().equals("sitemesh:cut") ? "" : null;
  }

  /** A tag's attributes, with the tags in their values replaced. */
  private Map<String, @Nullable String> attributesOf(Tag tag) throws IOException {
    Map<String, @Nullable String> attributes = tag.attributes();
    for (Map.Entry<String, @Nullable String> attribute : attributes.entrySet()) {
      String value = attribute.getValue();
      if (value != null) {
        attribute.setValue(new Expansion(page, inline).expand(value));
      }
    }
    return attributes;
  }
}
