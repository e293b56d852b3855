package io.slipcover.internal.servlet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Encodes text as it is written. Between writes it holds no bytes to flush or reset. */
final class CaptureWriter extends Writer {
  private static final int PIECE = 1024;
  private static final int SHORT_STRETCH = 8;

  private final OutputStream out;
  private final CharsetEncoder encoder;

  /**
   * The JDK encodes UTF-8 in bulk only up to the first character beyond ASCII. This takes over
   * again.
   */
  private final @Nullable CharsetEncoder ascii;

  /** Between writes, at most the first half of a surrogate pair. */
  private final CharBuffer chars = CharBuffer.allocate(PIECE);

  private final ByteBuffer bytes = ByteBuffer.allocate(2 * PIECE);

  CaptureWriter(OutputStream out, Charset charset) {
    this.out = out;
    ascii = charset.equals(StandardCharsets.UTF_8) ? StandardCharsets.US_ASCII.newEncoder() : null;
    encoder =
        charset
            .newEncoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE);
  }

  @Override
  public void write(char[] text, int from, int count) throws IOException {
    for (int at = from; at < from + count; ) {
      int length = Math.min(from + count - at, chars.remaining());
      chars.put(text, at, length);
      at += length;
      encode();
    }
    send();
  }

  @Override
  public void write(String text, int from, int count) throws IOException {
    for (int at = from; at < from + count; ) {
      int length = Math.min(from + count - at, chars.remaining());
      chars.put(text, at, at + length);
      at += length;
      encode();
    }
    send();
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void encode() throws IOException {
    chars.flip();
    try {
      int end = chars.limit();
      for (int stretch = SHORT_STRETCH; ascii != null && chars.remaining() > stretch; ) {
        int start = chars.position();
        encode(ascii);
        // Text that is seldom ASCII gets ever longer stretches.
        stretch = chars.position() - start < SHORT_STRETCH ? 4 * stretch : SHORT_STRETCH;
        chars.limit(Math.min(end, chars.position() + stretch));
        encode(encoder);
        chars.limit(end);
      }
      encode(encoder);
      chars.compact();
    } catch (IOException e) {
      chars.clear();
      throw e;
    }
  }

  private void encode(CharsetEncoder by) throws IOException {
    while (chars.hasRemaining() && by.encode(chars, bytes, false).isOverflow()) {
      send();
    }
  }

  private void send() throws IOException {
    int length = bytes.position();
    bytes.clear();
    if (length > 0) {
      out.write(bytes.array(), 0, length);
    }
  }
}
