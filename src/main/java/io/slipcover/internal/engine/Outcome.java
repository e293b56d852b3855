package io.slipcover.internal.engine;

import io.slipcover.internal.write.Output;

/** What became of a page. */
public sealed interface Outcome {
  /** Which layout was used and why, or why none. */
  String reason();

  /** The page in its layout, of a media type and in the named encoding. */
  record Decorated(Output output, String type, String charset, String reason) implements Outcome {
    /** A page of HTML. */
    public Decorated(Output output, String charset, String reason) {
      this(output, "text/html", charset, reason);
    }
  }

  /** The page is to be sent as it is. */
  record Skipped(String reason) implements Outcome {}

  /** The page should have been decorated, and could not be. */
  record Failed(String reason, Throwable cause) implements Outcome {}
}
