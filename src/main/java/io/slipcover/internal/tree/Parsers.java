package io.slipcover.internal.tree;

import org.jsoup.parser.Parser;

/** jsoup's parser, set up to read HTML as browsers do. */
public final class Parsers {
  private Parsers() {}

  public static Parser html() {
    Parser parser = Parser.htmlParser();
    // A script in SVG is not raw text: it has references and CDATA sections.
    parser.tagSet().valueOf("script", Parser.NamespaceSvg).clear(org.jsoup.parser.Tag.Data);
    return parser;
  }
}
