package io.slipcover.internal.sitemesh.check;

import io.slipcover.internal.Printable;
import io.slipcover.internal.sitemesh.config.RulesLoader;
import io.slipcover.internal.sitemesh.config.WebXml;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to do about a use of SiteMesh's classes. A class gets the first whose pattern it matches.
 */
enum Advice {
  LAMBDA("\\$CustomConfiguration$", "Subclass the filter, and override applyCustomConfiguration."),
  IMPORT(
      "\\.(ConfigurableSiteMeshFilter|SiteMeshFilterBuilder)$",
      "Import from io.slipcover.sitemesh instead."),
  FILTER("(SiteMesh|Page|Multipass)Filter$", "Use " + WebXml.OURS + " instead."),
  STOCK_BUNDLE(
      "\\.(Sm2|DivExtracting|CoreHtml|Decorator)TagRuleBundle$",
      "Give the full name in the filter's parameter tagRuleBundles instead."),
  CHOICE("(Mapper|Selector)$", RulesLoader.USE_THE_HOOK),
  TAG(
      "\\.taglib\\.|ExtractPropertyTag$",
      "Compile its JSP again with Slipcover's jar, or use Slipcover's tags in its place."),
  OFFLINE("Offline|\\.offline\\.", "Use the build command, or io.slipcover.Slipcover."),
  PARSING(
      "Parser$|Processor$|Rule$|\\.(tagprocessor|html|msoffice)\\.",
      "Use <content tag>, or a plain layout with data-slot-from or a stylesheet."),
  PAGE(
      "\\.(HTMLPage|Page|RequestConstants)$",
      "Use io.slipcover.sitemesh.Page, which a decorator finds in the request attribute __sitemesh__page."),
  OTHER("", "Slipcover has nothing like it, so remove what needs it.");

  /** How the names of SiteMesh's classes start, and those of Struts 2's plug-in for it. */
  static final String PACKAGES =
      "(?:com\\.opensymphony\\.(?:module\\.)?|org\\.(?:apache\\.struts2\\.)?)sitemesh\\.";

  private static final Pattern THEIRS = Pattern.compile(PACKAGES);

  /** What SiteMesh's filter and builder have, and ours lack. */
  private static final Pattern MISSING_METHOD =
      Pattern.compile(
          "(add|set|clear)TagRuleBundles?|setCustom(Selector|DecoratorSelector|ContentProcessor)"
              + "|get(ContentProcessor|DecoratorSelector|Selector|ObjectFactory|AutoReload)"
              + "|getConfig(FileName|Properties)|isIncludeErrorPages|loadConfigXml|setup"
              + "|reload(Required|IfNecessary)|deployNewFilter");

  private final Pattern classes;
  private final String text;

  Advice(String classes, String text) {
    this.classes = Pattern.compile(classes);
    this.text = text;
  }

  static boolean isSiteMeshs(String className) {
    return THEIRS.matcher(className).lookingAt();
  }

  /** What to change in a class, or null if it does not use SiteMesh. */
  static @Nullable String on(ClassNames user) {
    Map<Advice, List<String>> uses = new EnumMap<>(Advice.class);
    for (String type : user.types()) {
      if (isSiteMeshs(type)) {
        // A source file may import a whole package, whose name ends in a dot.
        String shown = type.endsWith(".") ? type + "*" : type.substring(type.lastIndexOf('.') + 1);
        uses.computeIfAbsent(of(type), advice -> new ArrayList<>()).add(shown);
      }
    }
    if (uses.isEmpty()) {
      return null;
    }
    // These come with the signatures of what is overridden or called, and go with them.
    if (uses.containsKey(CHOICE) || uses.containsKey(PARSING)) {
      uses.remove(PAGE);
    }
    if (uses.size() > 1) {
      uses.remove(OTHER);
    }
    StringJoiner message = new StringJoiner(" ");
    uses.forEach(
        (advice, names) ->
            message.add(
                (message.length() == 0 ? user.name() + " uses SiteMesh's " : "It also uses ")
                    + String.join(", ", names)
                    + ". "
                    + advice.text));
    List<String> methods =
        user.symbols().stream()
            .filter(MISSING_METHOD.asMatchPredicate())
            .distinct()
            .sorted()
            .toList();
    if (uses.containsKey(IMPORT) && !methods.isEmpty()) {
      message.add("Slipcover's filter and builder have no " + String.join(" or ", methods) + ".");
    }
    return Printable.of(message.toString());
  }

  private static Advice of(String type) {
    return Stream.of(values())
        .filter(advice -> advice.classes.matcher(type).find())
        .findFirst()
        .orElse(OTHER);
  }
}
