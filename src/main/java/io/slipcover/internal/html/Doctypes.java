package io.slipcover.internal.html;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Doctypes, and which put a browser in quirks mode, where a table does not end a paragraph. */
public final class Doctypes {
  private static final Pattern DOCTYPE =
      Pattern.compile(
          "<!doctype\\s*html(?:\\s*>|\\s+system\\s*[\"'].*"
              + "|\\s+public\\s*([\"'])(.*?)\\1\\s*(?:>|([\"']).*))",
          Pattern.DOTALL);

  /** The HTML standard's list of public identifiers, by family. */
  private static final Pattern LEGACY =
      Pattern.compile(
          "html$|-/w3c/dtd html 4\\.0 transitional/en$|\\+//silmaril//"
              + "|-//(as|advasoft ltd|ietf|metrius|microsoft|netscape comm\\. corp\\."
              + "|o'reilly and associates|sq|softquad|softquad software|spyglass"
              + "|sun microsystems corp\\.|w3o|webtechs)//dtd "
              + "|-//w3c//dtd (html 3|html 4\\.0 (frameset|transitional)//"
              + "|html experimental |w3 html//)");

  private static final Pattern LEGACY_WITHOUT_SYSTEM_ID =
      Pattern.compile("-//w3c//dtd html 4\\.01 (frameset|transitional)//");

  private static final String LEGACY_SYSTEM_ID =
      "http://www.ibm.com/data/dtd/v11/ibmxhtml1-transitional.dtd";

  private Doctypes() {}

  /** A doctype as it is written out. Either id may be empty. */
  public static String write(String name, String publicId, String systemId) {
    String system = systemId.isEmpty() ? "" : " \"" + systemId + '"';
    String ids =
        publicId.isEmpty()
            ? (system.isEmpty() ? "" : " SYSTEM" + system)
            : " PUBLIC \"" + publicId + '"' + system;
    return "<!DOCTYPE " + name + ids + ">";
  }

  /** Takes the doctype as it is written, or the empty string if there is none. */
  public static boolean isQuirky(String doctype) {
    String lowerCase = doctype.strip().toLowerCase(Locale.ROOT);
    Matcher parts = DOCTYPE.matcher(lowerCase);
    if (!parts.matches() || lowerCase.contains(LEGACY_SYSTEM_ID)) {
      return true;
    }
    String publicId = parts.group(2);
    return publicId != null
        && (LEGACY.matcher(publicId).lookingAt()
            || (parts.group(3) == null && LEGACY_WITHOUT_SYSTEM_ID.matcher(publicId).lookingAt()));
  }
}
