package io.slipcover.internal.tree;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/**
 * A page's {@code title} and {@code meta} map, escaped for HTML, as a JSP sees them. Only the head
 * is parsed, and only if a value is asked for.
 */
public final class PageValues extends AbstractMap<String, Object> {
  private final Supplier<String> html;
  private @Nullable Map<String, Object> values;

  /** The values of the page that the supplier gives. */
  public PageValues(Supplier<String> html) {
    this.html = html;
  }

  @Override
  public Set<Map.Entry<String, Object>> entrySet() {
    if (values == null) {
      values = read(html.get());
    }
    return values.entrySet();
  }

  private static Map<String, Object> read(String html) {
    try (StreamParser parser = new StreamParser(Parser.htmlParser()).parse(html, "")) {
      Element head = parser.selectNext("head");
      Map<String, String> metas = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      if (head != null) {
        for (Element meta : head.select("> meta")) {
          String name = meta.hasAttr("name") ? meta.attr("name") : meta.attr("property");
          metas.putIfAbsent(
              name.isEmpty() ? meta.attr("http-equiv") : name, escape(meta.attr("content")));
        }
      }
      Element title = parser.selectFirst("title:not(svg *, template *)");
      return Map.of("title", title == null ? "" : escape(title.text()), "meta", metas);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
