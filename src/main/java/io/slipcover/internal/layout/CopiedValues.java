package io.slipcover.internal.layout;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.Read;
import io.slipcover.internal.xslt.Xslt;
import java.util.List;
import java.util.Map;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmMap;

/** The attributes of a layout that the stylesheet only copies, as {@code reads.xsl} states them. */
final class CopiedValues {
  enum Extent {
    NONE,
    QUERY,
    WHOLE
  }

  private static final QName ENTRY = new QName(Marks.NAMESPACE, "only-copied");

  private final String[] values;
  private final String[] queries;
  private final List<Read> exceptions;

  CopiedValues(Xslt xslt) {
    XdmMap stated = Survey.ask(xslt, ENTRY, Map.of());
    values = Survey.strings(stated, "values").toArray(String[]::new);
    queries = Survey.strings(stated, "queries").toArray(String[]::new);
    exceptions = stated.get("except").stream().map(read -> Survey.read((XdmMap) read)).toList();
  }

  /** How much of an attribute of the current start tag is never looked at. */
  Extent of(Lexer in, int attribute) {
    String name = in.attributeName(attribute);
    Extent extent =
        isAmong(name, values) ? Extent.WHOLE : isAmong(name, queries) ? Extent.QUERY : Extent.NONE;
    for (int i = 0; extent != Extent.NONE && i < exceptions.size(); i++) {
      Read read = exceptions.get(i);
      if (read.covers(in.tag.text) && read.matches(in)) {
        for (String pattern : read.values()) {
          extent = fits(name, pattern) ? Extent.NONE : extent;
        }
      }
    }
    return extent;
  }

  private static boolean isAmong(String name, String[] patterns) {
    for (String pattern : patterns) {
      if (fits(name, pattern)) {
        return true;
      }
    }
    return false;
  }

  private static boolean fits(String name, String pattern) {
    int last = pattern.length() - 1;
    return pattern.charAt(last) == '*'
        ? name.regionMatches(0, pattern, 0, last)
        : name.equals(pattern);
  }
}
