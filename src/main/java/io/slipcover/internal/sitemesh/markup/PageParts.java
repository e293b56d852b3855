package io.slipcover.internal.sitemesh.markup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A text, cut into what a decorator may write. Values are markup, as the text has them. */
public final class PageParts {
  public final String text;
  public final @Nullable String head;
  final @Nullable SourceTag bodyTag;
  public final String body;
  public final Map<String, @Nullable String> properties;

  /** What counts these parts, and all that is made of them. */
  public final TextAllowance memory;

  private final List<String> movedDivs = new ArrayList<>();
  private @Nullable String bodyMark;

  PageParts(
      String text,
      @Nullable String head,
      @Nullable SourceTag bodyTag,
      String body,
      Map<String, @Nullable String> properties,
      TextAllowance memory) {
    this.text = text;
    this.head = head;
    this.bodyTag = bodyTag;
    this.body = body;
    this.properties = properties;
    this.memory = memory;
  }

  /** A page with nothing in it. */
  public static PageParts empty() {
    return new PageParts("", null, null, "", new HashMap<>(), TextAllowance.unlimited());
  }

  /** What {@code <sitemesh:write>} writes, to which the head and the body are properties too. */
  public @Nullable String value(String name) {
    return switch (name) {
      case "head" -> head;
      case "body" -> body;
      default -> properties.get(name);
    };
  }

  /** A property that is to be written. If it is a div, that moves out of the body. */
  public @Nullable String take(String name) {
    String value = properties.get(name);
    if (value != null && name.startsWith("div.")) {
      movedDivs.add(value);
    }
    return value;
  }

  /** The body, or a mark for {@link #settle} if a div may yet move out of it. */
  public String bodyOrMark() {
    if (bodyMark == null
        && properties.keySet().stream().anyMatch(name -> name.startsWith("div."))) {
      bodyMark = UUID.randomUUID().toString();
    }
    return bodyMark == null ? body : bodyMark;
  }

  /** A decorator's output, with the body less the divs that were written elsewhere. */
  public String settle(String output) {
    if (bodyMark == null) {
      return output;
    }
    memory.keep(output.length() + (long) body.length());
    String rest = body;
    for (String div : movedDivs) {
      rest = rest.replace(div, "");
    }
    return output.replace(bodyMark, rest);
  }

  /** Whether the page has no title and no head, and nothing but its body. */
  public boolean isFragment() {
    return body.length() == text.length();
  }

  public static boolean isYes(@Nullable String value) {
    return value != null && !value.isEmpty() && "1tTyY".indexOf(value.charAt(0)) >= 0;
  }
}
