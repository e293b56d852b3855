package io.slipcover.internal.layout;

import io.slipcover.internal.tree.LayoutTree;
import io.slipcover.internal.tree.PageReads;
import io.slipcover.internal.xslt.Stylesheet;
import org.jspecify.annotations.Nullable;

/**
 * A layout that is ready to be filled.
 *
 * @param id differs between any two layouts, and between two versions of one
 * @param doctype the doctype as it is written out, or nothing
 * @param isolated whether the page keeps its own doctype, and the layout goes into a shadow root
 * @param readsFraming whether it differs in a frame
 * @param parent the name of the layout that this one nests in
 * @param weight roughly the bytes that it keeps in memory
 */
public record Layout(
    long id,
    String file,
    LayoutTree tree,
    String doctype,
    boolean isolated,
    PageReads reads,
    boolean readsFraming,
    Stylesheet stylesheet,
    @Nullable String parent,
    long weight) {

  /** Whether a user's stylesheet does the merge, and so may look at any part of the page. */
  public boolean hasOwnStylesheet() {
    return stylesheet.isUsers();
  }
}
