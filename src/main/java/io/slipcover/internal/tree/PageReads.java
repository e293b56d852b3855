package io.slipcover.internal.tree;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the stylesheet needs to see of a page in order to fill some layouts. It drives both readers.
 *
 * @param selectors the layouts' own CSS selectors, whose matches are marked
 * @param values the attributes whose values are read on any element that is shown
 */
public record PageReads(List<Read> reads, Set<String> selectors, Set<String> values) {
  /** What either needs. */
  public PageReads and(PageReads other) {
    return new PageReads(
        Stream.concat(reads.stream(), other.reads.stream()).distinct().toList(),
        union(selectors, other.selectors),
        union(values, other.values));
  }

  /** The reads that may want an element of this name. */
  public List<Read> covering(String name) {
    return reads.stream().filter(read -> read.covers(name)).toList();
  }

  /** Roughly the bytes that it keeps in memory. */
  public int weight() {
    int weight = weightOf(selectors) * 4;
    for (Read read : reads) {
      weight +=
          300
              + weightOf(read.except())
              + weightOf(read.values())
              + weightOf(read.is())
              + weightOf(read.holds());
    }
    return weight;
  }

  private static int weightOf(@Nullable Collection<? extends CharSequence> words) {
    return words == null ? 0 : words.stream().mapToInt(word -> 60 + 2 * word.length()).sum();
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    Set<String> all = new HashSet<>(some);
    all.addAll(more);
    return Set.copyOf(all);
  }
}
