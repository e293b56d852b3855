package io.slipcover.internal.layout;

import io.slipcover.internal.tree.LayoutTree;
import io.slipcover.internal.xslt.Stylesheet;
import org.jspecify.annotations.Nullable;

/**
 * A layout that is ready to be filled.
 *
 * @param id differs between any two layouts, and between two versions of one
 * @param doctype the doctype as it is written out, or nothing
 * @param parent the name of the layout that this one nests in
 * @param hasStrayMark whether its files or outputs have what could be taken for a hole
 * @param weight roughly the bytes that it keeps in memory
 */
public record Layout(
    long id,
    String file,
    LayoutTree tree,
    String doctype,
    Survey survey,
    Stylesheet stylesheet,
    @Nullable String parent,
    boolean hasStrayMark,
    long weight) {

  /** Whether a user's stylesheet does the merge. */
  public boolean hasOwnStylesheet() {
    return stylesheet.isUsers();
  }

  /** Whether the page keeps its own doctype, and the layout goes into a shadow root. */
  public boolean isIsolated() {
    return survey.isolated() && stylesheet.usesMaster();
  }

  /** Why it cannot be written before the page's body is known, and the fix. Null if it can. */
  public @Nullable String needOfBody() {
    if (parent != null) {
      return "is merged with the page, since it nests in another. Name the outermost layout.";
    }
    if (hasOwnStylesheet()) {
      return "has a stylesheet, which may read all of the page. Use a layout without one.";
    }
    if (!isIsolated()) {
      return "is merged with the page. Add data-isolate to its body.";
    }
    return survey.reads().selectors().isEmpty()
        ? null
        : "looks for elements in the page. Remove its data-slot-from and data-slot-drop.";
  }
}
