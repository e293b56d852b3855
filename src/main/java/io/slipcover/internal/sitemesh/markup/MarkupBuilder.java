package io.slipcover.internal.sitemesh.markup;

import io.slipcover.internal.scan.Outline.Span;
import java.util.Arrays;

/** Joins pieces of markup, and counts each array before it is made. */
final class MarkupBuilder {
  private final int expected;
  private final TextAllowance memory;
  private byte[] data = {};
  private int length;

  /** Each array has room for {@code expected} bytes more than it must hold at once. */
  MarkupBuilder(int expected, TextAllowance memory) {
    this.expected = expected;
    this.memory = memory;
  }

  int length() {
    return length;
  }

  MarkupBuilder append(Markup piece) {
    return append(piece.data, piece.from, piece.to);
  }

  MarkupBuilder append(byte[] bytes, int from, int to) {
    makeRoom((long) length + to - from);
    System.arraycopy(bytes, from, data, length, to - from);
    length += to - from;
    return this;
  }

  void replace(int start, int end, Markup piece) {
    makeRoom((long) length - (end - start) + piece.length());
    System.arraycopy(data, end, data, start + piece.length(), length - end);
    System.arraycopy(piece.data, piece.from, data, start, piece.length());
    length += piece.length() - (end - start);
  }

  /** A range that later changes leave as it is. */
  Markup copy(int start, int end) {
    memory.bytes(end - start);
    return new Markup(Arrays.copyOfRange(data, start, end), 0, end - start);
  }

  /** The result, which takes over the array. */
  Markup build() {
    return new Markup(data, 0, length);
  }

  /** The same, for bytes in another encoding. */
  Span toSpan() {
    return new Span(data, 0, length);
  }

  private void makeRoom(long needed) {
    if (needed > data.length) {
      long capacity = Math.max(needed + expected, 2L * data.length);
      memory.bytes(capacity);
      data = Arrays.copyOf(data, Math.toIntExact(capacity));
    }
  }
}
