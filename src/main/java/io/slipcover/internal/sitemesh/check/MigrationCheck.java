package io.slipcover.internal.sitemesh.check;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.sitemesh.config.DecoratorRules;
import io.slipcover.internal.sitemesh.config.FileLine;
import io.slipcover.internal.sitemesh.config.Finding;
import io.slipcover.internal.sitemesh.config.WebXml;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageExtractor;
import io.slipcover.internal.sitemesh.markup.SourceTag;
import io.slipcover.internal.sitemesh.markup.TagExpander;
import io.slipcover.internal.sitemesh.markup.TagFinder;
import io.slipcover.internal.source.FilesRead;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks through a decorator, a page or a library for what depends on SiteMesh itself. */
public final class MigrationCheck {
  static final String REMOVE_JAR =
      "Remove this jar, or its tags may be used in place of Slipcover's.";

  private static final Pattern MARKUP = Pattern.compile("\\.(x?html?|jsp[fx]?|tagx?|inc|ftl|vm)$");
  private static final Pattern DESCRIPTOR = Pattern.compile("\\.tld$|^/(WEB|BOOT)-INF/.*\\.xml$");
  private static final Pattern JAR =
      Pattern.compile("^/(WEB|BOOT)-INF/lib/[^/]*sitemesh[^/]*\\.jar$");
  private static final Pattern JSP_COMMENT = Pattern.compile("(?s)<%--.*?--%>");
  private static final Pattern TAG = Pattern.compile("(?i)<sitemesh:[\\w-]+");
  private static final Pattern TAGLIB = Pattern.compile("(prefix\\s*=\\s*[\"']|xmlns:)sitemesh\\b");
  private static final String CLASS = Advice.PACKAGES + "[\\w.*]+";

  /** Scriptlets, directives and expressions, as against a page's prose. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?s)<%.*?%>|\\$\\{[^}]*}|<jsp:(useBean|directive\\.\\w+)[^>]*>"
              + "|<jsp:(scriptlet|expression|declaration)>.*?</jsp:");

  private static final Pattern JAVA = Pattern.compile("(" + CLASS + ")");
  private static final Pattern TAG_CLASS = Pattern.compile("<tag-?class>\\s*(" + CLASS + ")");
  private static final Pattern BEAN_CLASS =
      Pattern.compile("<(?:\\w+:)?bean\\s[^>]*?class\\s*=\\s*[\"'](" + CLASS + ")");
  static final Pattern XML_COMMENT = Pattern.compile("(?s)<!--.*?-->");
  private static final Pattern REMOTE_PAGE =
      Pattern.compile(":apply-?[dD]ecorator\\s[^>]*?page\\s*=\\s*[\"'](https?://[^\"']*)");
  private static final Pattern OFFICE =
      Pattern.compile("[\"'](office\\.DocumentProperties\\.\\w+)");

  private static final Pattern USUAL_PROPERTY =
      Pattern.compile("(title|head|body)(\\..+)?|(meta|sitemesh)\\..+|.*[<$].*");

  private final String text;

  private final FileLine place;

  private MigrationCheck(String text, FileLine place) {
    this.text = text;
    this.place = place;
  }

  /** Without rules, as when they are made in Java, it looks only for SiteMesh's classes. */
  public static void of(
      String file, @Nullable DecoratorRules rules, FilesRead reading, List<Finding> findings) {
    boolean wanted = MARKUP.matcher(file).find() || DESCRIPTOR.matcher(file).find();
    byte[] content = wanted ? reading.read(file) : null;
    if (content != null) {
      ofText(content, rules, new FileLine(file, 0, findings));
    }
  }

  /** Warns of a jar by its name alone, which is cheap enough for each deployment. */
  public static void ofJar(String file, List<Finding> findings) {
    if (isNamedForSiteMesh(file)) {
      new FileLine(file, 0, findings).warn(REMOVE_JAR);
    }
  }

  static boolean isNamedForSiteMesh(String jar) {
    return JAR.matcher(jar).find();
  }

  static void ofText(byte[] content, @Nullable DecoratorRules rules, FileLine place) {
    boolean descriptor = DESCRIPTOR.matcher(place.file()).find();
    String text =
        (descriptor ? XML_COMMENT : JSP_COMMENT)
            .matcher(Encoding.decodeHtml(content))
            .replaceAll(comment -> comment.group().replaceAll("[^\\n]", ""));
    MigrationCheck survey = new MigrationCheck(text, place);
    if (descriptor) {
      survey.descriptor();
    } else {
      survey.markup(rules);
    }
  }

  private void descriptor() {
    refuse(
        BEAN_CLASS.matcher(text),
        "This bean is SiteMesh's %s. Declare " + WebXml.OURS + " in its place.");
    Matcher found = TAG_CLASS.matcher(text);
    if (found.find()) {
      at(found.start(1))
          .refuse(
              "This tag library needs SiteMesh's class %s. Delete the file, and use the URI"
                      .formatted(found.group(1))
                  + " http://www.opensymphony.com/sitemesh/decorator or /page in its place.");
    }
  }

  private void markup(@Nullable DecoratorRules rules) {
    for (Matcher code = CODE.matcher(text); code.find(); ) {
      refuse(
          JAVA.matcher(text).region(code.start(), code.end()),
          "%s is SiteMesh's. Use the io.slipcover.sitemesh.Page that <decorator:usePage> gives.");
    }
    if (rules == null) {
      return;
    }
    refuse(
        REMOTE_PAGE.matcher(text),
        "Slipcover does not fetch %s. Put <c:import> inside the tag instead.");
    refuse(OFFICE.matcher(text), "%s is not read from pages. Put the value in a <meta>.");
    if (!TAGLIB.matcher(text).find()) {
      tags(rules);
    }
  }

  private void tags(DecoratorRules rules) {
    Set<Integer> seen = new HashSet<>();
    Markup markup = Markup.of(text);
    TagFinder tags = new TagFinder(markup);
    int endInBytes = 0;
    int end = 0;
    for (SourceTag tag = tags.next(); tag != null; tag = tags.next()) {
      if (!tag.isSiteMesh() || tag.closes()) {
        continue;
      }
      int start = end + markup.decode(endInBytes, tag.start()).length();
      end = start + markup.decode(tag.start(), tag.end()).length();
      endInBytes = tag.end();
      // A tag in the attribute of another is replaced too.
      TAG.matcher(text).region(start, end).results().forEach(r -> seen.add(r.start()));
      if (!TagExpander.TAGS.contains(tag.name())) {
        at(start).warn("<" + tag.name() + "> is not one of SiteMesh 3's tags. Correct it.");
      } else if (tag.name().equals("sitemesh:write")) {
        String advice = adviceOn(tag.attribute("property"), rules);
        if (advice != null) {
          at(start).warn("<sitemesh:write> will write only its default content. " + advice);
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
  private @Nullable String adviceOn(@Nullable String property, DecoratorRules rules) {
    if (property == null) {
      return "Give it a property.";
    }
    boolean blocks = rules.extras().contains(PageExtractor.Extra.BLOCKS);
    if (property.startsWith("div.")) {
      return rules.extras().contains(PageExtractor.Extra.DIV_CONTENT)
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

  private FileLine at(int index) {
    return place.at(1 + (int) text.substring(0, index).chars().filter(c -> c == '\n').count());
  }
}
