package io.slipcover.internal.layout;

import java.util.List;
import java.util.Map;

/**
 * A layout's file with its parts put in, as far as they are known.
 *
 * @param pending the paths that must run for a request before the layout is whole
 * @param stored the text of each stored file that was read for it
 * @param warnings what will not work, each with its file and line
 */
record Draft(
    Layout layout, List<String> pending, Map<String, String> stored, List<String> warnings) {
  /**
   * Roughly the bytes that it keeps in memory, with the copy of each file that edits are told by.
   */
  long weight() {
    return layout.weight()
        + stored.values().stream().mapToLong(text -> 500 + 3L * text.length()).sum();
  }
}
