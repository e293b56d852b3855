package io.slipcover.sitemesh;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A page as its decorator sees it. This is the type of {@code <decorator:usePage>}'s variable, so
 * its methods have the names that scriptlets written for SiteMesh 2 call. Values are markup, as the
 * page wrote them.
 */
public final class Page {
  private final String text;
  private final @Nullable String head;
  private final @Nullable Tag bodyTag;
  private final String body;
  private final Map<String, @Nullable String> properties;
  private final List<String> movedDivs = new ArrayList<>();
  private @Nullable String bodyMark;

  Page(
      String text,
      @Nullable String head,
      @Nullable Tag bodyTag,
      String body,
      Map<String, @Nullable String> properties) {
    this.bodyTag = bodyTag;
    this.text = text;
    this.head = head;
    this.body = body;
    this.properties = properties;
  }

  /** The whole page. */
  public String getPage() {
    return text;
  }

  /** The title, which is empty if there is none. */
  public String getTitle() {
    return Objects.requireNonNullElse(getProperty("title"), "");
  }

  /** The content of the head, less the title. */
  public String getHead() {
    return Objects.requireNonNullElse(head, "");
  }

  /** The content of the body. */
  public String getBody() {
    return body;
  }

  /** Writes {@link #getPage}. */
  public void writePage(Writer out) throws IOException {
    out.write(text);
  }

  /** Writes {@link #getHead}. */
  public void writeHead(Writer out) throws IOException {
    out.write(getHead());
  }

  /** Writes {@link #getBody}. */
  public void writeBody(Writer out) throws IOException {
    out.write(body);
  }

  /** Whether the page has a frameset. */
  public boolean isFrameSet() {
    return getBooleanProperty("frameset");
  }

  /** A property such as {@code meta.author} or {@code body.onload}, or null. */
  public @Nullable String getProperty(String name) {
    return properties.get(name);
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
    return isYes(getProperty(name));
  }

  /** Whether the page has a property, though it may be empty. */
  public boolean isPropertySet(String name) {
    return properties.containsKey(name);
  }

  /** The names of all properties. */
  public String[] getPropertyKeys() {
    return properties.keySet().toArray(String[]::new);
  }

  /** All properties, by name. */
  public Map<String, @Nullable String> getProperties() {
    return properties;
  }

  /** Sets a property. */
  public void addProperty(String name, String value) {
    properties.put(name, value);
  }

  /** What {@code <sitemesh:write>} writes, to which the head and the body are properties too. */
  @Nullable String value(String name) {
    return switch (name) {
      case "head" -> head;
      case "body" -> body;
      default -> getProperty(name);
    };
  }

  /** A property that is to be written. If it is a div, that moves out of the body. */
  @Nullable String take(String name) {
    String value = getProperty(name);
    if (value != null && name.startsWith("div.")) {
      movedDivs.add(value);
    }
    return value;
  }

  /** The body, or a mark for {@link #settle} if a div may yet move out of it. */
  String bodyOrMark() {
    if (bodyMark == null
        && properties.keySet().stream().anyMatch(name -> name.startsWith("div."))) {
      bodyMark = UUID.randomUUID().toString();
    }
    return bodyMark == null ? body : bodyMark;
  }

  /** A decorator's output, with the body less the divs that were written elsewhere. */
  String settle(String output) {
    String rest = body;
    for (String div : movedDivs) {
      rest = rest.replace(div, "");
    }
    return bodyMark == null ? output : output.replace(bodyMark, rest);
  }

  @Nullable Tag bodyTag() {
    return bodyTag;
  }

  /** Whether the page has no title and no head, and nothing but its body. */
  boolean isFragment() {
    return body.length() == text.length();
  }

  static boolean isYes(@Nullable String value) {
    return value != null && !value.isEmpty() && "1tTyY".indexOf(value.charAt(0)) >= 0;
  }
}
