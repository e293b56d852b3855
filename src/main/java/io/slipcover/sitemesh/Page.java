package io.slipcover.sitemesh;

import io.slipcover.internal.sitemesh.markup.PageParts;
import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A page as its decorator sees it. This is the type of {@code <decorator:usePage>}'s variable, so
 * its methods have the names that scriptlets written for SiteMesh 2 call. Values are markup, as the
 * page wrote them.
 */
public final class Page {
  final PageParts parts;

  /** The adapter, which may not depend on this package, calls this by reflection. */
  Page(PageParts parts) {
    this.parts = parts;
  }

  /** The whole page. */
  public String getPage() {
    return parts.text.toString();
  }

  /** The title, which is empty if there is none. */
  public String getTitle() {
    return Objects.requireNonNullElse(getProperty("title"), "");
  }

  /** The content of the head, less the title. */
  public String getHead() {
    return Objects.toString(parts.head, "");
  }

  /** The content of the body. */
  public String getBody() {
    return parts.body.toString();
  }

  /** Writes {@link #getPage}. */
  public void writePage(Writer out) throws IOException {
    out.write(getPage());
  }

  /** Writes {@link #getHead}. */
  public void writeHead(Writer out) throws IOException {
    out.write(getHead());
  }

  /** Writes {@link #getBody}. */
  public void writeBody(Writer out) throws IOException {
    out.write(getBody());
  }

  /** Whether the page has a frameset. */
  public boolean isFrameSet() {
    return getBooleanProperty("frameset");
  }

  /** A property such as {@code meta.author} or {@code body.onload}, or null. */
  public @Nullable String getProperty(String name) {
    return parts.properties.get(name);
  }

  /** A property as a number, or 0 if it is none. */
  public int getIntProperty(String name) {
    long value = getLongProperty(name);
    return value == (int) value ? (int) value : 0;
  }

  /** A property as a number, or 0 if it is none. */
  public long getLongProperty(String name) {
    try {
      return Long.parseLong(Objects.requireNonNullElse(getProperty(name), ""));
    } catch (NumberFormatException e) {
      return 0;
    }
  }

  /** Whether a property begins with 1, t or y, in either case. */
  public boolean getBooleanProperty(String name) {
    return PageParts.isYes(getProperty(name));
  }

  /** Whether the page has a property, though it may be empty. */
  public boolean isPropertySet(String name) {
    return parts.properties.containsKey(name);
  }

  /** The names of all properties. */
  public String[] getPropertyKeys() {
    return parts.properties.keySet().toArray(String[]::new);
  }

  /** All properties, by name. */
  public Map<String, @Nullable String> getProperties() {
    return parts.properties;
  }

  /** Sets a property. */
  public void addProperty(String name, String value) {
    parts.properties.put(name, value);
  }
}
