package io.slipcover.internal.tree;

import net.sf.saxon.event.Receiver;

/** The end of a transformation, where a page's own bytes can stand in for its nodes. */
public interface MarkupReceiver extends Receiver {
  /**
   * Offers all the content of the element that has just started.
   *
   * @param hazards the {@link io.slipcover.internal.html.Hazard}s that its tags carry out of it
   * @return false if a browser might read it otherwise here, and the nodes must be sent
   */
  boolean takeContent(byte[] data, int from, int to, int hazards);
}
