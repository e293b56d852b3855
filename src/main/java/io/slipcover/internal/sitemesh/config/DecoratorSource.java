package io.slipcover.internal.sitemesh.config;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.Sources;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the source of a decorator, to tell without running it whether it is SiteMesh's. */
final class DecoratorSource {
  private static final Pattern INCLUDE =
      Pattern.compile(
          "<(?:%@\\s*|jsp:directive\\.|jsp:)include\\s[^>]*?(?:file|page)\\s*=\\s*[\"']([^\"'?<$]+)");
  private static final Pattern COMMENT = Pattern.compile("(?s)<%--.*?--%>|<!--(?!\\[).*?-->");

  private static final Pattern VERSION_3 = Pattern.compile("(?i:<sitemesh:write)");

  /** Any prefix counts, since a prelude in web.xml may declare it. */
  private static final Pattern WRITES =
      Pattern.compile(
          VERSION_3
              + "|__sitemesh__page"
              + "|<(?!jsp:)[\\w-]+:(body\\s*(/>|>\\s*</)|getProperty|use(Html)?PageParts)");

  private DecoratorSource() {}

  /** The text of a file and of those that it includes by a fixed name, without comments. */
  static String withIncludes(String path, FilesRead reading) {
    StringBuilder whole = new StringBuilder();
    List<String> files = new ArrayList<>(List.of(Decorators.fileOf(path, reading)));
    for (int i = 0; i < files.size(); i++) {
      byte[] content = reading.read(files.get(i));
      String text =
          content == null ? "" : COMMENT.matcher(Encoding.decodeHtml(content)).replaceAll("");
      whole.append(text);
      for (Matcher include = INCLUDE.matcher(text); include.find(); ) {
        String included = Sources.resolve(files.get(i), include.group(1));
        if (included != null && !files.contains(included)) {
          files.add(included);
        }
      }
    }
    return whole.toString();
  }

  static boolean hasVersion3Tags(String source) {
    return VERSION_3.matcher(source).find();
  }

  static boolean writesPage(String source) {
    return WRITES.matcher(source).find();
  }
}
