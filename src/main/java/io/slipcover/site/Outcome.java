package io.slipcover.site;

import io.slipcover.merge.Output;

/** What became of a page. */
public sealed interface Outcome {
  /** Which layout was used and why, or why none. */
  String reason();

  /** The page in its layout, in the named encoding. */
  record Decorated(Output output, String charset, String reason) implements Outcome {}

  /** The page is to be sent as it is. */
  record Skipped(String reason) implements Outcome {}

  /** The page should have been decorated, and could not be. */
  record Failed(String reason, Throwable cause) implements Outcome {}
}
