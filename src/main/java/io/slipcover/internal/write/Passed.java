package io.slipcover.internal.write;

import io.slipcover.internal.scan.Outline.Span;

/**
 * The page's own bytes, which belong at a place in the written text, and are markup or raw text.
 */
record Passed(int place, Span bytes, boolean isMarkup) {}
