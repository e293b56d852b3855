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
  public static String merge(PageParts result, PageParts page) {
    SourceTag body = result.bodyTag;
    if (body == null) {
      return result.text;
    }
    Map<String, @Nullable String> attributes = body.attributes(page.memory);
    for (String name : MERGED) {
      String spelling =
          attributes.keySet().stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
      String added = page.properties.get("body." + name);
      if (added != null && (!added.isEmpty() || attributes.containsKey(spelling))) {
        String own = Objects.requireNonNullElse(attributes.get(spelling), "");
        attributes.put(spelling, join(name, own, added).strip());
      }
    }
    page.memory.keep(result.text.length());
    StringBuilder merged = new StringBuilder().append(body.text(), 0, body.nameEnd());
    attributes.forEach((name, value) -> merged.append(SourceTag.format(name, value)));
    return merged.append(body.text(), body.end() - 1, body.text().length()).toString();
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
