package io.slipcover.internal.layout;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Printable;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.source.FilesRead;
import io.slipcover.internal.source.SourceException;
import io.slipcover.internal.tree.MarkupFiles;
import io.slipcover.internal.xslt.Stylesheet;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** A layout's file. With the output of whatever in it runs per request, a layout. */
final class Template {
  /** Parts that run may name others, but not without end. */
  private static final int MOST_ROUNDS = 16;

  private final Layouts all;
  private final String file;
  private final Stylesheet stylesheet;

  /** What can be put together without a request. Null for a JSP. */
  private final @Nullable Draft bare;

  /** Reads the stored parts, and checks all that can be checked without a request. */
  Template(Layouts all, String file, Stylesheet stylesheet, FilesRead reading) {
    this.all = all;
    this.file = file;
    this.stylesheet = stylesheet;
    bare =
        Assembly.runs(file)
            ? null
            : new Assembly(Map.of(), false, reading, Allowance.UNLIMITED)
                .draft(file, stylesheet, all.xslt);
  }

  @Nullable Draft bare() {
    return bare;
  }

  String file() {
    return file;
  }

  /** The layout that this one nests in, as far as that is known without a request. */
  @Nullable String parent() {
    return bare == null ? null : bare.layout().parent();
  }

  int parentLine() {
    String text = bare == null ? null : bare.stored().get(file);
    Element meta = text == null ? null : MarkupFiles.parse(file, text).selectFirst(Assembly.PARENT);
    return meta == null ? 0 : MarkupFiles.lineOf(meta);
  }

  /** Roughly the bytes that it keeps in memory. */
  long weight() {
    return (bare == null ? 0 : bare.weight())
        + (stylesheet.isUsers() ? Layouts.STYLESHEET_WEIGHT : 0);
  }

  /** Runs whatever runs per request, and adds the layout to the request's others. */
  Layout render(PageRequest request, Rendering rendering, long since) throws IOException {
    if (bare != null && bare.pending().isEmpty()) {
      rendering.add(bare.layout(), bare::layout);
      return bare.layout();
    }
    Map<String, String> outputs = new HashMap<>();
    Map<String, String> skeletons = new HashMap<>();
    Supplier<Draft> exact =
        () ->
            all.drafts.of(
                new Drafts.Key(this, Map.copyOf(outputs), false), request.memory(), since);
    List<String> pending = bare == null ? List.of(file) : bare.pending();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      for (String path : pending) {
        String output = request.includer().include(path).replace("\r\n", "\n");
        outputs.put(path, output);
        String skeleton =
            stylesheet.isUsers()
                ? null
                : Skeleton.of(output, all.copiedValues(), rendering.holes, request.memory());
        if (skeleton != null) {
          skeletons.put(path, skeleton);
        }
      }
      Draft draft;
      try {
        draft =
            skeletons.size() < outputs.size()
                ? exact.get()
                : all.drafts.of(
                    new Drafts.Key(this, Map.copyOf(skeletons), true), request.memory(), since);
      } catch (SourceException e) {
        // A skeleton has fewer lines, so the fault is told of the output itself.
        draft = exact.get();
      }
      pending = draft.pending();
      if (pending.isEmpty()) {
        rendering.add(draft.layout(), () -> exact.get().layout());
        return draft.layout();
      }
    }
    throw new SourceException(
        file,
        0,
        "Its parts include others without end, such as " + Printable.of(pending.get(0)) + ".");
  }

  /** The layout as it is with these outputs. */
  Draft draft(Map<String, String> outputs, boolean outlined, FilesRead reading, Allowance memory) {
    Map<String, String> known = new HashMap<>(outputs);
    if (bare != null) {
      known.putAll(bare.stored());
    }
    return new Assembly(known, outlined, reading, memory).draft(file, stylesheet, all.xslt);
  }
}
