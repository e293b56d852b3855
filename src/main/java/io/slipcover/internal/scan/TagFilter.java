package io.slipcover.internal.scan;

import io.slipcover.internal.html.Lexer;
import io.slipcover.internal.html.Tag;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.tree.Read;
import io.slipcover.internal.tree.Read.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a stylesheet says that it reads, prepared for testing start tags as they go by. */
public final class TagFilter {
  /**
   * Why an element is shown.
   *
   * @param matches the selectors that it matches, one a line
   * @param declared whether a user's stylesheet looks at it, and so at all its attributes
   */
  record Pick(@Nullable String matches, List<Read> reads, boolean declared) {
    static final Pick NOTHING = new Pick(null, List.of(), false);

    boolean has(Trait trait) {
      for (int i = 0; i < reads.size(); i++) {
        if (reads.get(i).traits().contains(trait)) {
          return true;
        }
      }
      return false;
    }
  }

  private final PageReads wanted;
  private final SimpleSelector[] selectors;
  private final SimpleSelector[] declared;
  private final Set<String> textRead;
  private final Map<Tag, Read[]> inHead = new EnumMap<>(Tag.class);
  private final Map<Tag, Read[]> inBody = new EnumMap<>(Tag.class);

  private final Sieve sieve = new Sieve();

  /**
   * Throws {@link Unsure} if a selector needs the whole tree.
   *
   * @param declared the selectors of what users' stylesheets look at
   * @param textRead the names of those elements among them that are shown with all their content
   */
  public TagFilter(PageReads wanted, List<String> declared, Set<String> textRead) {
    this.declared = declared.stream().map(SimpleSelector::parse).toArray(SimpleSelector[]::new);
    this.textRead = textRead;
    this.wanted = wanted;
    selectors =
        wanted.selectors().stream()
            .sorted()
            .map(SimpleSelector::parse)
            .toArray(SimpleSelector[]::new);
    for (Tag tag : Tag.values()) {
      List<Read> reads =
          tag == Tag.OTHER
              ? wanted.reads().stream().filter(TagFilter::coversOthers).toList()
              : wanted.covering(tag.text);
      reads.forEach(read -> sieve.admit(tag, read.attribute()));
      Stream.concat(Arrays.stream(selectors), Arrays.stream(this.declared))
          .forEach(selector -> selector.admit(tag, sieve));
      inHead.put(tag, reads.toArray(Read[]::new));
      inBody.put(
          tag,
          reads.stream()
              .filter(read -> !read.traits().contains(Trait.IN_HEAD))
              .toArray(Read[]::new));
    }
  }

  /** Whether one start tag is enough to decide a selector. */
  public static boolean isSimple(String selector) {
    try {
      SimpleSelector.parse(selector);
      return true;
    } catch (Unsure e) {
      return false;
    }
  }

  /** Roughly the bytes that it keeps in memory. */
  public int weight() {
    return wanted.weight() + (60 + 8 * wanted.reads().size()) * inHead.size();
  }

  /**
   * Why the current start tag's element is to be shown, or null if it is not.
   *
   * @param spent the reads that want only their first element and have had it, which this adds to
   * @param inText whether it is within an element whose text is read
   */
  @Nullable Pick pick(Lexer in, boolean isInHead, List<Read> spent, boolean inText) {
    return inText || sieve.admits(in) ? examine(in, isInHead, spent, inText) : null;
  }

  private @Nullable Pick examine(Lexer in, boolean isInHead, List<Read> spent, boolean inText) {
    String matches = marks(in);
    boolean isDeclared = inText || isDeclared(in);
    List<Read> reads = null;
    boolean asked = matches != null || isDeclared;
    for (Read read : Objects.requireNonNull((isInHead ? inHead : inBody).get(in.tag))) {
      if (read.matches(in) && (in.tag != Tag.OTHER || read.covers(in.tagName()))) {
        reads = reads == null ? new ArrayList<>(2) : reads;
        reads.add(read);
        asked |= !read.traits().contains(Trait.FIRST);
      }
    }
    if (!asked) {
      if (reads == null || spent.containsAll(reads)) {
        return null;
      }
      spent.addAll(reads);
    }
    return new Pick(matches, reads == null ? List.of() : reads, isDeclared);
  }

  /** Whether the stylesheet looks at an attribute's value, and does not just copy it. */
  boolean readsValue(Pick pick, String attribute) {
    boolean isRead = pick.declared() || wanted.values().contains(attribute);
    for (int i = 0; i < pick.reads().size() && !isRead; i++) {
      isRead = pick.reads().get(i).values().contains(attribute);
    }
    return isRead;
  }

  /** Whether the current start tag's element is shown with all its content. */
  boolean readsText(Pick pick, Lexer in) {
    return pick.declared() && textRead.contains(in.tagName());
  }

  /** Whether any selector matches the tag. */
  boolean selects(Lexer in) {
    return isDeclared(in) || marks(in) != null;
  }

  private boolean isDeclared(Lexer in) {
    for (SimpleSelector selector : declared) {
      if (selector.matches(in)) {
        return true;
      }
    }
    return false;
  }

  /** The layouts' selectors that the tag matches, one a line, or null. */
  @Nullable String marks(Lexer in) {
    String matches = null;
    for (SimpleSelector selector : selectors) {
      if (selector.matches(in)) {
        matches = matches == null ? selector.text : matches + '\n' + selector.text;
      }
    }
    return matches;
  }

  /** Gives up if a selector picks an element that has no tag in the page. */
  void checkImplied(Tag tag) {
    checkImplied(tag, selectors);
    checkImplied(tag, declared);
  }

  private static void checkImplied(Tag tag, SimpleSelector[] among) {
    for (SimpleSelector selector : among) {
      if (selector.matchesImplied(tag)) {
        throw new Unsure("a selector matches an implied element");
      }
    }
  }

  private static boolean coversOthers(Read read) {
    return read.elements().isEmpty()
        || read.elements().stream().anyMatch(name -> Tag.named(name) == Tag.OTHER);
  }
}
