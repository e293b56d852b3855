package io.slipcover.layout;

import io.slipcover.page.Interest;
import net.sf.saxon.s9api.XdmNode;
import org.jspecify.annotations.Nullable;

/**
 * A layout that is ready to be filled.
 *
 * @param id differs between any two layouts, and between two versions of one
 * @param doctype the doctype as it is written out, or nothing
 * @param parent the name of the layout that this one nests in
 */
public record Layout(
    long id,
    String file,
    XdmNode tree,
    String doctype,
    Interest interest,
    Stylesheet stylesheet,
    @Nullable String parent) {

  /** A doctype as it is written out. Either id may be empty. */
  public static String doctype(String name, String publicId, String systemId) {
    String system = systemId.isEmpty() ? "" : " \"" + systemId + '"';
    String ids =
        publicId.isEmpty()
            ? (system.isEmpty() ? "" : " SYSTEM" + system)
            : " PUBLIC \"" + publicId + '"' + system;
    return "<!DOCTYPE " + name + ids + ">";
  }

  /** Whether a user's stylesheet does the merge, and so may look at any part of the page. */
  public boolean hasOwnStylesheet() {
    return stylesheet.isUsers();
  }
}
