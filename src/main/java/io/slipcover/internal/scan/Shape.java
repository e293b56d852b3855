package io.slipcover.internal.scan;

import io.slipcover.internal.tree.Marks;
import io.slipcover.internal.tree.TreeSink;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.s9api.XdmNode;

/**
 * All that the stylesheet sees of a page on the fast path. Pages with equal shapes get equal
 * results.
 *
 * @param steps the steps that build the tree: each a kind, a length and that many characters
 */
public record Shape(String steps) {
  /** In the tree a hole is this noncharacter, its number and {@link #MARKER_END}. */
  public static final char MARK = '\uFDD0';

  /**
   * The stylesheet trims semicolons from code that it joins to other code. It cannot do that inside
   * a hole, and the loss of these shows that it tried.
   */
  public static final String MARKER_END = ";;";

  enum Step {
    /** Starts an element, which has the attributes given since the last one. */
    OPEN,
    CLOSE,
    MATCHES,
    /** Names an attribute. Its value follows. */
    ATTRIBUTE,
    /** A value, which is text unless it follows an attribute's name. */
    LITERAL,
    HOLE;

    @SuppressWarnings("EnumOrdinal") // A shape never leaves the process.
    void appendTo(StringBuilder steps, String argument) {
      steps.append((char) ordinal()).append((char) argument.length()).append(argument);
    }
  }

  /** What stands for a hole in the tree. */
  public static String marker(int hole) {
    return String.valueOf(MARK) + hole + MARKER_END;
  }

  /** The page as XML, with a marker for each hole. */
  public XdmNode tree(TreeSink sink) {
    Step[] kinds = Step.values();
    String attribute = null;
    int holes = 0;
    for (int at = 0; at < steps.length(); at += 2 + steps.charAt(at + 1)) {
      Step step = kinds[steps.charAt(at)];
      String argument = steps.substring(at + 2, at + 2 + steps.charAt(at + 1));
      switch (step) {
        case OPEN -> sink.start(NamespaceUri.NULL, argument);
        case CLOSE -> sink.end();
        case MATCHES -> sink.mark(Marks.MATCHES, argument);
        case ATTRIBUTE -> attribute = argument;
        case LITERAL, HOLE -> {
          String value = step == Step.HOLE ? marker(holes++) : argument;
          if (attribute == null) {
            sink.text(value);
          } else {
            sink.attribute(attribute, value);
          }
          attribute = null;
        }
      }
    }
    return sink.finish();
  }
}
