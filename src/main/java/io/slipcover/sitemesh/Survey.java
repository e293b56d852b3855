package io.slipcover.sitemesh;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.Reading;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks through a decorator, a page or a library for what depends on SiteMesh itself. */
final class Survey {
  private static final Pattern MARKUP = Pattern.compile("\\.(x?html?|jsp[fx]?|tagx?|inc|ftl|vm)$");
  private static final Pattern JAR = Pattern.compile("^/WEB-INF/lib/[^/]*sitemesh[^/]*\\.jar$");
  private static final Pattern JSP_COMMENT = Pattern.compile("(?s)<%--.*?--%>");
  private static final Pattern TAG = Pattern.compile("(?i)<sitemesh:[\\w-]+");
  private static final Pattern TAGLIB = Pattern.compile("(prefix\\s*=\\s*[\"']|xmlns:)sitemesh\\b");
  private static final String CLASS =
      "(?:com\\.opensymphony\\.(?:module\\.)?|org\\.)sitemesh\\.[\\w.*]+";

  /** Scriptlets, directives and expressions, as against a page's prose. */
  private static final Pattern CODE =
      Pattern.compile("(?s)<%.*?%>|\\$\\{[^}]*}|<jsp:(useBean|directive\\.page)[^>]*>");

  private static final Pattern JAVA = Pattern.compile("(" + CLASS + ")");
  private static final Pattern TAG_CLASS = Pattern.compile("<tag-?class>\\s*(" + CLASS + ")");
  private static final Pattern REMOTE_PAGE =
      Pattern.compile(":apply-?[dD]ecorator\\s[^>]*?page\\s*=\\s*[\"'](https?://[^\"']*)");
  private static final Pattern OFFICE =
      Pattern.compile("[\"'](office\\.DocumentProperties\\.\\w+)");

  private static final Pattern USUAL_PROPERTY =
      Pattern.compile("(title|head|body)(\\..+)?|(meta|sitemesh)\\..+|.*[<$].*");

  private final String text;
  private final Rules rules;
  private final Place place;

  private Survey(String text, Rules rules, Place place) {
    this.rules = rules;
    this.text = text;
    this.place = place;
  }

  static void of(String file, Rules rules, Reading reading, List<Finding> findings) {
    Place place = new Place(file, 0, findings);
    boolean library = file.endsWith(".tld");
    byte[] content = library || MARKUP.matcher(file).find() ? reading.read(file) : null;
    if (JAR.matcher(file).find()) {
      place.warn("Remove this jar, or its tags may be used in place of Slipcover's.");
    } else if (content != null) {
      String text =
          JSP_COMMENT
              .matcher(Encoding.decodeHtml(content))
              .replaceAll(comment -> comment.group().replaceAll("[^\\n]", ""));
      Survey survey = new Survey(text, rules, place);
      if (library) {
        survey.library();
      } else {
        survey.markup();
      }
    }
  }

  private void library() {
    Matcher found = TAG_CLASS.matcher(text);
    if (found.find()) {
      at(found.start(1))
          .refuse(
              "This tag library needs SiteMesh's class %s. Delete the file, and use the URI"
                      .formatted(found.group(1))
                  + " http://www.opensymphony.com/sitemesh/decorator or /page in its place.");
    }
  }

  private void markup() {
    for (Matcher code = CODE.matcher(text); code.find(); ) {
      refuse(
          JAVA.matcher(text).region(code.start(), code.end()),
          "%s is SiteMesh's. Use the io.slipcover.sitemesh.Page that <decorator:usePage> gives.");
    }
    refuse(
        REMOTE_PAGE.matcher(text),
        "Slipcover does not fetch %s. Put <c:import> inside the tag instead.");
    refuse(OFFICE.matcher(text), "%s is not read from pages. Put the value in a <meta>.");
    if (!TAGLIB.matcher(text).find()) {
      tags();
    }
  }

  private void tags() {
    Set<Integer> seen = new HashSet<>();
    Tags tags = new Tags(text);
    for (Tag tag = tags.next(); tag != null; tag = tags.next()) {
      if (!tag.isSiteMesh() || tag.closes()) {
        continue;
      }
      // A tag in the attribute of another is replaced too.
      TAG.matcher(text).region(tag.start(), tag.end()).results().forEach(r -> seen.add(r.start()));
      if (!Expansion.TAGS.contains(tag.name())) {
        at(tag.start()).warn("<" + tag.name() + "> is not one of SiteMesh 3's tags. Correct it.");
      } else if (tag.name().equals("sitemesh:write")) {
        String advice = adviceOn(tag.attribute("property"));
        if (advice != null) {
          at(tag.start()).warn("<sitemesh:write> will write only its default content. " + advice);
        }
      }
    }
    for (Matcher found = TAG.matcher(text); found.find(); ) {
      if (!seen.contains(found.start()) && !isInComment(found.start())) {
        at(found.start())
            .warn(
                "A tag in a script is left as it is, as SiteMesh 3.2 leaves it. Write the value"
                    + " into a data attribute, and read that.");
      }
    }
  }

  /** What to do about a property that no page can have, or null if one can. */
  private @Nullable String adviceOn(@Nullable String property) {
    if (property == null) {
      return "Give it a property.";
    }
    boolean blocks = rules.extras().contains(Extraction.Extra.BLOCKS);
    if (property.startsWith("div.")) {
      return rules.extras().contains(Extraction.Extra.DIV_CONTENT)
          ? null
          : "Add DivExtractingTagRuleBundle to the configuration.";
    }
    if (property.startsWith("page.")) {
      return blocks ? null : "Add Sm2TagRuleBundle to the configuration.";
    }
    // The attributes of sitemesh:decorate, and with that bundle of html, may have any name.
    boolean anyName = blocks || !rules.configured().contains(place.file());
    return anyName || USUAL_PROPERTY.matcher(property).matches()
        ? null
        : "Correct the name " + property + ".";
  }

  private boolean isInComment(int index) {
    return text.lastIndexOf("<!--", index) > text.lastIndexOf("-->", index);
  }

  private void refuse(Matcher found, String message) {
    while (found.find()) {
      at(found.start(1)).refuse(message.replace("%s", found.group(1)));
    }
  }

  private Place at(int index) {
    return place.at(1 + (int) text.substring(0, index).chars().filter(c -> c == '\n').count());
  }
}
