package io.slipcover.internal.servlet;

/** What JMX shows of a filter. Only HTML responses are counted. */
public interface CountersMXBean {
  /** Pages that were wrapped in a layout. */
  long getDecorated();

  /** Pages that were sent as they were, by a rule or a limit. */
  long getSkipped();

  /** Pages that should have been decorated, and could not be. */
  long getFailed();

  /** Those of the skipped pages that found {@code max-buffered} used up. */
  long getOverCeiling();

  /** The bytes that pages hold of {@code max-buffered} now. */
  long getBufferedBytes();
}
