package io.slipcover.internal.scan;

import io.slipcover.internal.html.Characters;
import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Tag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

/**
 * A selector list that one start tag is enough to decide: names, ids, classes and attributes, with
 * no combinator or pseudo-class. The bytes rule out nearly every tag, and jsoup decides the rest.
 */
final class SimpleSelector {
  private static final String NAME = "[A-Za-z_][\\w-]*+";
  private static final Pattern PART =
      Pattern.compile(
          "(?<tag>^N)|#(?<id>N)|\\.(?<class>N)".replace("N", NAME)
              + "|\\[(?<attribute>"
              + NAME
              + ")(?:[*^$]?=(?:[\\w./#:-]+|\"[\\w ./#:-]*\"|'[\\w ./#:-]*'))?]");

  /** An attribute that a match must have, and a word, perhaps empty, that its value must hold. */
  private record Need(String attribute, String word) {}

  private record Compound(@Nullable Tag tag, List<Need> needs) {}

  final String text;
  private final Evaluator evaluator;
  private final List<Compound> compounds;

  private SimpleSelector(String text, List<Compound> compounds) {
    this.text = text;
    this.compounds = compounds;
    evaluator = Selector.evaluatorOf(text);
  }

  /** Throws {@link Unsure} if the selector needs more than a start tag. */
  static SimpleSelector parse(String text) {
    List<Compound> compounds = new ArrayList<>();
    for (String alternative : text.split(",", -1)) {
      Compound compound = compound(alternative.strip().toLowerCase(Locale.ROOT));
      if (compound == null) {
        throw new Unsure("a selector that needs the whole tree, " + text);
      }
      compounds.add(compound);
    }
    return new SimpleSelector(text, compounds);
  }

  boolean matches(Lexer in) {
    for (int i = 0; i < compounds.size(); i++) {
      if (mayMatch(compounds.get(i), in)) {
        return element(in).is(evaluator);
      }
    }
    return false;
  }

  /** Has a sieve let through the tags of this name that it may match. */
  void admit(Tag tag, Sieve sieve) {
    for (Compound compound : compounds) {
      if (compound.tag() == null || compound.tag() == tag) {
        sieve.admit(tag, compound.needs().isEmpty() ? "" : compound.needs().get(0).attribute());
      }
    }
  }

  /** Whether it matches an element that the parser supplies, which has no attributes. */
  boolean matchesImplied(Tag tag) {
    for (Compound compound : compounds) {
      if (compound.tag() == tag && compound.needs().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private static @Nullable Compound compound(String text) {
    Tag tag = null;
    List<Need> needs = new ArrayList<>();
    Matcher part = PART.matcher(text);
    int at = 0;
    do {
      if (!part.find(at) || part.start() != at) {
        return null;
      }
      if (part.group("tag") != null) {
        tag = Tag.named(part.group("tag"));
      } else if (part.group("id") != null) {
        needs.add(new Need("id", part.group("id")));
      } else if (part.group("class") != null) {
        needs.add(new Need("class", part.group("class")));
      } else {
        needs.add(new Need(part.group("attribute"), ""));
      }
      at = part.end();
    } while (at < text.length());
    return new Compound(tag, needs);
  }

  private static boolean mayMatch(Compound compound, Lexer in) {
    if (compound.tag() != null && compound.tag() != in.tag) {
      return false;
    }
    for (int i = 0; i < compound.needs().size(); i++) {
      Need need = compound.needs().get(i);
      CharSequence value = in.peek(need.attribute());
      if (value == null || !Characters.holds(value, need.word())) {
        return false;
      }
    }
    return true;
  }

  private static Element element(Lexer in) {
    Element element = new Element(in.tagName());
    // Backwards, because the first of two attributes with one name counts.
    for (int i = in.attributeCount - 1; i >= 0; i--) {
      element.attr(in.attributeName(i), in.value(i));
    }
    return element;
  }
}
