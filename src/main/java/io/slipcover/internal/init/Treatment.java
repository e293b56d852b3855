package io.slipcover.internal.init;

import io.slipcover.internal.init.ChromeFinder.Region;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What the first layout does with a region. One that has nothing dropped or moved stays in the
 * page.
 *
 * @param name the region's selector, or else a description of it
 * @param copies what stands in the layout for what is dropped
 * @param objection why the region is not simply copied, or nothing
 */
record Treatment(
    Region region,
    String name,
    List<String> dropped,
    List<String> moved,
    List<MenuEntry> copies,
    String objection) {

  boolean stays() {
    return dropped.isEmpty() && moved.isEmpty();
  }

  Stream<String> selectors() {
    return Stream.concat(dropped.stream(), moved.stream());
  }

  /** One sentence, for the console and the layout's comments. */
  String summary() {
    long links = copies.stream().filter(MenuEntry.Link.class::isInstance).count();
    String copied =
        links == 0 ? "" : links == 1 ? " 1 link is copied." : " " + links + " links are copied.";
    String done;
    if (stays()) {
      done = "stays in the page, since " + objection;
    } else if (moved.isEmpty()) {
      done = "is dropped";
    } else if (dropped.contains(name)) {
      done =
          "is dropped, but "
              + String.join(", ", moved)
              + " moves into the layout, since "
              + objection;
    } else {
      String less = dropped.isEmpty() ? "" : " without " + String.join(", ", dropped);
      done = "moves into the layout" + less + ", since " + objection;
    }
    return "The "
        + region.kind().name().toLowerCase(Locale.ROOT)
        + " "
        + name
        + " "
        + done
        + "."
        + copied;
  }
}
