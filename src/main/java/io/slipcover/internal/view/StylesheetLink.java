package io.slipcover.internal.view;

import io.slipcover.internal.config.ViewRule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Attributes;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * The XSLT stylesheet that data names with {@code xml-stylesheet}. Only the prolog is read, so that
 * data which is to be sent as it is need not be parsed.
 */
public record StylesheetLink(String href) {
  private static final Pattern XSLT_TYPE =
      Pattern.compile("(?i)(text|application)/(xsl|xml|xslt\\+xml)");
  private static final String COMMENT = "<!--.*?(?:-->|\\z)";
  private static final String QUOTED = "\"[^\"]*+\"|'[^']*+'";
  private static final String SUBSET =
      "\\[(?:[^\\]\"'<]++|" + QUOTED + "|" + COMMENT + "|<\\?.*?(?:\\?>|\\z)|<)*+]";
  private static final String DOCTYPE =
      "<!DOCTYPE(?:[^\\[\"'>]++|" + QUOTED + "|" + SUBSET + ")*+>";
  private static final Pattern PROLOG_ITEM =
      Pattern.compile(
          "\\G\\s*+(?:<\\?([^\\s?]++)(.*?)\\?>|" + COMMENT + "|" + DOCTYPE + ")", Pattern.DOTALL);

  /** The link that decides the view of this data, unless the rule does or there is none. */
  public static @Nullable StylesheetLink under(ViewRule rule, String xml) {
    return rule.stylesheet() == null && rule.select() == null ? in(xml) : null;
  }

  static @Nullable StylesheetLink in(String xml) {
    Matcher item = PROLOG_ITEM.matcher(xml);
    while (item.find()) {
      if ("xml-stylesheet".equals(item.group(1))) {
        Attributes link = Parser.xmlParser().parseAttributes(item.group(2));
        if (XSLT_TYPE.matcher(link.get("type")).matches() && !link.get("alternate").equals("yes")) {
          return new StylesheetLink(link.get("href").strip());
        }
      }
    }
    return null;
  }

  /** The id of the stylesheet's element, or nothing if that is the root of its file. */
  String id() {
    return href.contains("#") ? href.substring(href.indexOf('#') + 1) : "";
  }

  /** Whether the stylesheet is an element of the data itself. */
  boolean isEmbedded() {
    return href.startsWith("#");
  }
}
