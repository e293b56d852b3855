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
import org.jspecify.annotations.Nullable;

/** What a stylesheet says that it reads, prepared for testing start tags as they go by. */
public final class TagFilter {
  /**
   * Why an element is shown.
   *
   * @param matches the selectors that it matches, one a line
   */
  record Pick(@Nullable String matches, List<Read> reads) {
    static final Pick NOTHING = new Pick(null, List.of());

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
  private final Map<Tag, Read[]> inHead = new EnumMap<>(Tag.class);
  private final Map<Tag, Read[]> inBody = new EnumMap<>(Tag.class);

  private final Sieve sieve = new Sieve();

  /** Throws {@link Unsure} if a selector needs the whole tree. */
  public TagFilter(PageReads wanted) {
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
      Arrays.stream(selectors).forEach(selector -> selector.admit(tag, sieve));
      inHead.put(tag, reads.toArray(Read[]::new));
      inBody.put(
          tag,
          reads.stream()
              .filter(read -> !read.traits().contains(Trait.IN_HEAD))
              .toArray(Read[]::new));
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
   */
  @Nullable Pick pick(Lexer in, boolean isInHead, List<Read> spent) {
    return sieve.admits(in) ? examine(in, isInHead, spent) : null;
  }

  private @Nullable Pick examine(Lexer in, boolean isInHead, List<Read> spent) {
    String matches = matches(in);
    List<Read> reads = null;
    boolean asked = matches != null;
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
    return new Pick(matches, reads == null ? List.of() : reads);
  }

  /** Whether the stylesheet looks at an attribute's value, and does not just copy it. */
  boolean readsValue(Pick pick, String attribute) {
    boolean isRead = wanted.values().contains(attribute);
    for (int i = 0; i < pick.reads().size() && !isRead; i++) {
      isRead = pick.reads().get(i).values().contains(attribute);
    }
    return isRead;
  }

  /** The selectors that the tag matches, one a line, or null. */
  @Nullable String matches(Lexer in) {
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
    for (SimpleSelector selector : selectors) {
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
