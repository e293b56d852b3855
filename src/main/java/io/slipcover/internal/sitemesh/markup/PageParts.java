package io.slipcover.internal.sitemesh.markup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A text, cut into what a decorator may write. Values are markup, as the text has them. */
public final class PageParts {
  public final Markup text;
  public final @Nullable Markup head;
  final @Nullable SourceTag bodyTag;
  public final Markup body;
  public final Map<String, @Nullable String> properties;

  /** What counts these parts, and all that is made of them. */
  public final TextAllowance memory;

  private final List<String> movedDivs = new ArrayList<>();
  private @Nullable String bodyMark;

  PageParts(
      Markup text,
      @Nullable Markup head,
      @Nullable SourceTag bodyTag,
      Markup body,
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
    return new PageParts(
        Markup.EMPTY, null, null, Markup.EMPTY, new HashMap<>(), TextAllowance.unlimited());
  }

  /** What {@code <sitemesh:write>} writes, to which the head and the body are properties too. */
  @Nullable Markup value(String name) {
    return switch (name) {
      case "head" -> head;
      case "body" -> body;
      default -> {
        String value = properties.get(name);
        yield value == null ? null : Markup.of(value, memory);
      }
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

  /** Whether a div may yet move out of the body. */
  public boolean hasDivs() {
    return properties.keySet().stream().anyMatch(name -> name.startsWith("div."));
  }

  /** What a decorator may write in the place of the body, for {@link #settle} to replace. */
  public String bodyMark() {
    if (bodyMark == null) {
      bodyMark = UUID.randomUUID().toString();
    }
    return bodyMark;
  }

  /** A decorator's output, with the body less the divs that were written elsewhere. */
  public Markup settle(Markup output) {
    if (bodyMark == null) {
      return output;
    }
    Markup rest = body;
    if (!movedDivs.isEmpty()) {
      memory.keep(body.length());
      String kept = body.toString();
      for (String div : movedDivs) {
        kept = kept.replace(div, "");
      }
      rest = Markup.of(kept, memory);
    }
    return output.replace(Markup.of(bodyMark), rest, memory);
  }

  /** Whether the page has no title and no head, and nothing but its body. */
  public boolean isFragment() {
    return body.length() == text.length();
  }

  public static boolean isYes(@Nullable String value) {
    return value != null && !value.isEmpty() && "1tTyY".indexOf(value.charAt(0)) >= 0;
  }
}
