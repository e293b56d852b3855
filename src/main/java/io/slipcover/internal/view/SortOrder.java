package io.slipcover.internal.view;

import io.slipcover.internal.xslt.Xslt;
import java.net.URI;
import java.text.Collator;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import net.sf.saxon.expr.sort.SimpleCollation;
import net.sf.saxon.lib.CollationURIResolver;

/**
 * The order of {@code xsl:sort} in Chromium, which is ICU's: by letters, then by accents, then by
 * case. Java's collator does the first two, but passes over spaces and hyphens.
 */
final class SortOrder implements Comparator<String> {
  private static final String URI = "urn:slipcover:sort:";

  /** What comes before the digits, in order. */
  private static final String SIGNS =
      "\t\n\r _-–—,;:!¡?¿.…'‘’\"“”«»()[]{}§@*/\\&#%`^°©®+<=>|~¢$£¥€";

  /** Letters with a stroke, which Unicode does not take apart. */
  private static final Map<Integer, String> STROKED =
      Map.of((int) 'ø', "o\u0338", (int) 'ł', "l\u0338", (int) 'đ', "d\u0338");

  private final Collator letters;
  private final boolean hasOwnStrokes;
  private final boolean lowerFirst;

  private SortOrder(String lang, boolean lowerFirst) {
    String language = Locale.forLanguageTag(lang.replace('_', '-')).getLanguage();
    letters = Collator.getInstance(Locale.forLanguageTag(language));
    letters.setStrength(Collator.SECONDARY);
    letters.setDecomposition(Collator.CANONICAL_DECOMPOSITION);
    hasOwnStrokes = language.matches("da|n[bno]|sv|fi|is|pl|hr");
    this.lowerFirst = lowerFirst;
  }

  static void register(Xslt xslt) {
    CollationURIResolver standard = xslt.saxon().getCollationURIResolver();
    xslt.saxon()
        .setCollationURIResolver(
            (uri, saxon) -> {
              if (!uri.startsWith(URI)) {
                return standard.resolve(uri, saxon);
              }
              String[] parts = uri.substring(URI.length()).split(":", 2);
              return new SimpleCollation(
                  uri, new SortOrder(parts[0], uri.endsWith(":lower-first")));
            });
  }

  /** The collation for two attributes of xsl:sort, either of which may be empty or a template. */
  static String uri(String lang, String caseOrder) {
    return URI + lang.strip() + ":" + caseOrder.strip();
  }

  @Override
  public int compare(String left, String right) {
    int order = letters.compare(spelt(left), spelt(right));
    for (int i = 0; order == 0 && i < Math.min(left.length(), right.length()); i++) {
      order =
          Boolean.compare(
              Character.isUpperCase(left.charAt(i)) == lowerFirst,
              Character.isUpperCase(right.charAt(i)) == lowerFirst);
    }
    return order;
  }

  /**
   * A sign is spelt as its rank after an underscore, the first character that the collator counts.
   */
  private String spelt(String text) {
    StringBuilder spelt = new StringBuilder();
    text.toLowerCase(Locale.ROOT)
        .codePoints()
        .forEach(
            character -> {
              int rank = SIGNS.indexOf(character == '\u00A0' ? ' ' : character);
              if (rank >= 0) {
                spelt.append('_').append(100 + rank);
              } else if (!hasOwnStrokes && STROKED.containsKey(character)) {
                spelt.append(STROKED.get(character));
              } else {
                spelt.appendCodePoint(character);
              }
            });
    return spelt.toString();
  }
}
