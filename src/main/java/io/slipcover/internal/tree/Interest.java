package io.slipcover.internal.tree;

import java.util.HashSet;
import java.util.Set;

/**
 * What the stylesheet needs to see of a page in order to fill some layouts.
 *
 * @param ids the ids of the slots, other than the body slots
 * @param metas the names of meta elements, in lower case
 * @param canonical whether a layout has a canonical link
 * @param urls the scripts and stylesheets that the layouts load, as they write them
 */
public record Interest(
    Set<String> ids,
    Set<String> bodySlotIds,
    Set<String> selectors,
    Set<String> metas,
    boolean canonical,
    Set<String> urls) {

  /** What either interest needs. */
  public Interest and(Interest other) {
    return new Interest(
        union(ids, other.ids),
        union(bodySlotIds, other.bodySlotIds),
        union(selectors, other.selectors),
        union(metas, other.metas),
        canonical || other.canonical,
        union(urls, other.urls));
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    Set<String> all = new HashSet<>(some);
    all.addAll(more);
    return Set.copyOf(all);
  }
}
