package io.slipcover.internal.write;

import io.slipcover.internal.html.Bytes;
import io.slipcover.internal.scan.Outline.Span;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** The bytes of a decorated page. They may be ranges of the page's own array. */
public final class Output {
  private final List<Span> spans;
  private final int length;

  public Output(List<Span> spans) {
    this.spans = spans;
    int sum = 0;
    for (Span span : spans) {
      sum = Math.addExact(sum, span.to() - span.from());
    }
    length = sum;
  }

  /** An output of these bytes, which are not copied. */
  public static Output of(byte[] bytes) {
    return new Output(List.of(Span.of(bytes)));
  }

  /** These bytes and then others, which are not copied. */
  public Output followedBy(byte[] data, int from, int to) {
    List<Span> longer = new ArrayList<>(spans);
    longer.add(new Span(data, from, to));
    return new Output(longer);
  }

  /** These bytes without their ending, which must have been written in one piece. */
  public Output without(String ending) {
    Span last = spans.get(spans.size() - 1);
    int end = last.to() - ending.length();
    if (end < last.from() || !Bytes.is(last.data(), end, last.to(), ending)) {
      throw new IllegalStateException("The result does not end in " + ending);
    }
    List<Span> shorter = new ArrayList<>(spans);
    shorter.set(spans.size() - 1, new Span(last.data(), last.from(), end));
    return new Output(shorter);
  }

  /** The number of bytes. */
  public int length() {
    return length;
  }

  /** Writes all the bytes. */
  public void writeTo(OutputStream out) throws IOException {
    for (Span span : spans) {
      out.write(span.data(), span.from(), span.to() - span.from());
    }
  }

  /** A copy of the bytes. */
  public byte[] toByteArray() {
    byte[] bytes = new byte[length];
    int at = 0;
    for (Span span : spans) {
      System.arraycopy(span.data(), span.from(), bytes, at, span.to() - span.from());
      at += span.to() - span.from();
    }
    return bytes;
  }
}
