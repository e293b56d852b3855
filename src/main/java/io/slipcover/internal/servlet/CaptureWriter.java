package io.slipcover.internal.servlet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CodingErrorAction;

/** Encodes text as it is written. Between writes it holds no bytes to flush or reset. */
final class CaptureWriter extends Writer {
  /** The JDK encodes ASCII in bulk only up to the first other character of each piece. */
  private static final int PIECE = 256;

  private final OutputStream out;
  private final CharsetEncoder encoder;

  /** Between writes, at most the first half of a surrogate pair. */
  private final CharBuffer chars = CharBuffer.allocate(PIECE);

  private final ByteBuffer bytes = ByteBuffer.allocate(8 * PIECE);

  CaptureWriter(OutputStream out, Charset charset) {
    this.out = out;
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
      while (encoder.encode(chars, bytes, false).isOverflow()) {
        send();
      }
      chars.compact();
    } catch (IOException e) {
      chars.clear();
      throw e;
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
