package io.slipcover.internal.sitemesh.markup;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SiteMesh 3 gives a decorator's body the page's id, and adds the page's class and style. */
public final class BodyAttributes {
  private static final List<String> MERGED = List.of("id", "class", "style");

  private BodyAttributes() {}

  /** The text of a decorator's result, with the attributes of the page that it decorated. */
  public static Markup merge(PageParts result, PageParts page) {
    SourceTag body = result.bodyTag;
    if (body == null) {
      return result.text;
    }
    Map<String, @Nullable String> attributes = body.attributes(page.memory);
    for (String name : MERGED) {
      String added = page.properties.get("body." + name);
      if (added == null) {
        continue;
      }
      String spelling =
          attributes.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      if (!added.isEmpty() || attributes.containsKey(spelling)) {
        String own = Objects.requireNonNullElse(attributes.get(spelling), "");
        attributes.put(spelling, join(name, own, added).strip());
      }
    }
    StringBuilder formatted = new StringBuilder();
    attributes.forEach((name, value) -> formatted.append(SourceTag.format(name, value)));
    Markup merged = Markup.of(formatted.toString(), page.memory);
    Markup text = result.text;
    if (merged.readsTheSameAs(text.slice(body.nameEnd(), body.end() - 1))) {
      return text;
    }
    return new MarkupBuilder(text.length() + merged.length(), page.memory)
        .append(text.slice(text.from, body.nameEnd()))
        .append(merged)
        .append(text.slice(body.end() - 1, text.to))
        .build();
  }

  private static String join(String name, String own, String added) {
    if (added.isEmpty()) {
      return own;
    }
    return own.isEmpty() || name.equals("id")
        ? added
        : own + (name.equals("style") ? "; " : " ") + added;
  }
}
