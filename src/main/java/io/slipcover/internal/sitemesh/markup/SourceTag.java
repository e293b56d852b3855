package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.html.Bytes;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A start or end tag, and its place in a text.
 *
 * @param name in lower case
 */
public record SourceTag(Markup text, String name, int start, int nameEnd, int end) {
  static final String PREFIX = "sitemesh:";

  public boolean closes() {
    return text.data[start + 1] == '/';
  }

  /** Whether this is a start tag that an end tag should follow. */
  boolean opens() {
    return !closes() && text.data[end - 2] != '/';
  }

  public boolean isSiteMesh() {
    return name.startsWith(PREFIX);
  }

  /** Names and values as they are written. An attribute with no value has null. */
  Map<String, @Nullable String> attributes(TextAllowance memory) {
    Map<String, @Nullable String> attributes = new LinkedHashMap<>();
    for (Cursor found = new Cursor(text, nameEnd, end - 1); found.next(); ) {
      memory.entry(found.at - found.nameFrom);
      attributes.putIfAbsent(text.decode(found.nameFrom, found.nameTo), found.value());
    }
    return attributes;
  }

  /** The value of an attribute, whose name is asked for in lower case. */
  public @Nullable String attribute(String wanted) {
    for (Cursor found = new Cursor(text, nameEnd, end - 1); found.next(); ) {
      if (Bytes.is(text.data, found.nameFrom, found.nameTo, wanted)) {
        return found.value();
      }
    }
    return null;
  }

  /** An attribute as it stands in a start tag, with the space before it. */
  public static String format(String name, @Nullable String value) {
    return value == null ? " " + name : " " + name + "=\"" + value.replace("\"", "&quot;") + "\"";
  }

  /** Steps through a tag's attributes. */
  private static final class Cursor {
    private final Markup text;
    private final byte[] data;
    private final int limit;
    private int at;
    private int nameFrom;
    private int nameTo;
    private int valueFrom;
    private int valueTo;

    Cursor(Markup text, int at, int limit) {
      this.text = text;
      this.at = at;
      this.limit = limit;
      data = text.data;
    }

    boolean next() {
      while (at < limit && endsName(data[at])) {
        at++;
      }
      nameFrom = at;
      while (at < limit && !endsName(data[at])) {
        at++;
      }
      nameTo = at;
      valueFrom = -1;
      int sign = Bytes.skipSpace(data, at, limit);
      if (sign < limit && data[sign] == '=') {
        readValue(Bytes.skipSpace(data, sign + 1, limit));
      }
      return nameTo > nameFrom;
    }

    @Nullable String value() {
      return valueFrom < 0 ? null : text.decode(valueFrom, valueTo);
    }

    private void readValue(int start) {
      boolean quoted = start < limit && (data[start] == '"' || data[start] == '\'');
      int close = quoted ? Bytes.find(data, start + 1, limit, data[start]) : limit;
      if (close < limit) {
        valueFrom = start + 1;
        valueTo = close;
        at = close + 1;
        return;
      }
      at = start;
      while (at < limit && data[at] != '>' && !Bytes.isSpace(data[at])) {
        at++;
      }
      valueFrom = start;
      valueTo = at;
    }

    private static boolean endsName(int c) {
      return c == '/' || c == '>' || c == '=' || Bytes.isSpace(c);
    }
  }
}
