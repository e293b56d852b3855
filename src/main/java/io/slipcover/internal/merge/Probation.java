package io.slipcover.internal.merge;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Printable;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.layout.Layout;
import io.slipcover.internal.scan.Shape;
import io.slipcover.internal.scan.Unsure;
import io.slipcover.internal.tree.ParsedPage;
import io.slipcover.internal.write.Output;
import io.slipcover.internal.xslt.RequestMap;
import io.slipcover.internal.xslt.Stylesheet;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What has been learnt of users' stylesheets that say what they read, and whether that has proved
 * true. An edit makes a new stylesheet, which starts afresh.
 */
final class Probation {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final int FIRST_USES = 20;
  private static final int SAMPLE_INTERVAL = 1000;
  private static final int MOST_STRUCTURES = 4096;
  private static final int MOST_ENTRIES = 32;

  final boolean isRepeatable;
  private final String files;
  private final AtomicLong uses = new AtomicLong();
  private final Set<Long> structures = ConcurrentHashMap.newKeySet();
  private volatile Set<String> textRead = Set.of();
  private volatile Set<String> requestRead = Set.of();
  private volatile @Nullable String refutation;

  Probation(List<Layout> layouts) {
    List<Stylesheet> own =
        layouts.stream().map(Layout::stylesheet).filter(Stylesheet::isUsers).toList();
    isRepeatable = own.stream().allMatch(stylesheet -> stylesheet.declared().isRepeatable());
    files = own.stream().map(Stylesheet::file).collect(Collectors.joining(" or "));
  }

  /** Throws {@link Unsure} once a result has been wrong. */
  void requireTrust() {
    String reason = refutation;
    if (reason != null) {
      throw new Unsure(reason);
    }
  }

  /** The names of the elements whose text has been looked at, and so belongs in a page's shape. */
  Set<String> textRead() {
    return textRead;
  }

  /** The values of all the entries of the request that any run has read. */
  Map<String, List<String>> requestValues(PageRequest request) {
    Map<String, List<String>> values = new HashMap<>();
    for (String entry : requestRead) {
      List<String> value = RequestMap.valueOf(entry, request);
      if (value.stream().anyMatch(text -> text.indexOf(Shape.MARK) >= 0)) {
        throw new Unsure("the mark of a hole in the request");
      }
      values.put(entry, value);
    }
    return values;
  }

  /** Notes what a run has read. True if that was text which it can be shown next time. */
  synchronized boolean learn(Set<String> elements, Set<String> entries) {
    if (!requestRead.containsAll(entries)) {
      Set<String> all = union(requestRead, entries);
      requestRead = all.size() > MOST_ENTRIES ? RequestMap.withAllParameters(all) : all;
    }
    boolean isNew = !textRead.containsAll(elements) && textRead.size() < MOST_ENTRIES;
    if (isNew) {
      textRead = union(textRead, elements);
    }
    return isNew;
  }

  /** Counts a use, and says whether to compare its result. */
  boolean isDue(long structure) {
    long use = uses.incrementAndGet();
    boolean isNew = !structures.contains(structure);
    if (isNew && structures.size() >= MOST_STRUCTURES) {
      structures.clear();
    }
    return (isNew && structures.add(structure)) || use <= FIRST_USES || use % SAMPLE_INTERVAL == 0;
  }

  /** Throws {@link Unsure}, now and from now on, unless a browser would make the same of both. */
  void compare(Output planned, Output whole, Surroundings around) {
    Allowance memory = around.request.memory();
    String place =
        ParsedPage.parse(whole.toByteArray(), whole.length(), around.encoding, memory)
            .firstDifference(
                ParsedPage.parse(planned.toByteArray(), planned.length(), around.encoding, memory));
    if (place != null) {
      String reason =
          "slip:reads leaves out something that the stylesheet looks at, in or near <"
              + Printable.of(place)
              + ">";
      if (refutation == null) {
        LOG.log(
            Level.WARNING,
            files
                + ": On "
                + Printable.of(around.request.path())
                + ", "
                + reason
                + ". Add it. Until then the stylesheet is shown whole pages.");
      }
      refutation = reason;
      throw new Unsure(reason);
    }
  }

  private static Set<String> union(Set<String> some, Set<String> more) {
    return Stream.concat(some.stream(), more.stream()).collect(Collectors.toUnmodifiableSet());
  }
}
