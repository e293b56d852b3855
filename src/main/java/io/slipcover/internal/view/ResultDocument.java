package io.slipcover.internal.view;

import java.util.regex.Pattern;

/**
 * What a view wrote with {@code xsl:result-document}. A page is in UTF-8, and not yet decorated.
 *
 * @param path its path in the application
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ResultDocument(String path, byte[] content) {
  private static final Pattern HTML = Pattern.compile("(?i)\\.html?$");

  /** Whether a file of this name is a page. */
  public static boolean isHtml(String path) {
    return HTML.matcher(path).find();
  }
}
