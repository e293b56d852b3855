package io.slipcover.servlet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Encodes text as it is written. It keeps no buffer, so there is none to flush or reset. */
final class CaptureWriter extends Writer {
  private final OutputStream out;
  private final Charset charset;

  /** For encodings with a BOM or shift states, which cannot be encoded a piece at a time. */
  private final @Nullable Writer stateful;

  private final ByteArrayOutputStream encoded = new ByteArrayOutputStream(0);

  /** The first half of a surrogate pair that one write ended with. */
  private String unpaired = "";

  CaptureWriter(OutputStream out, Charset charset) {
    this.out = out;
    this.charset = charset;
    boolean stateless =
        charset.equals(StandardCharsets.UTF_8) || charset.equals(StandardCharsets.ISO_8859_1);
    stateful = stateless ? null : new OutputStreamWriter(encoded, charset);
  }

  @Override
  public void write(char[] text, int from, int count) throws IOException {
    encode(new String(text, from, count));
  }

  @Override
  public void write(String text, int from, int count) throws IOException {
    encode(text.substring(from, from + count));
  }

  @Override
  public void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void encode(String text) throws IOException {
    if (text.isEmpty()) {
      return;
    }
    if (stateful != null) {
      encoded.reset();
      stateful.write(text);
      stateful.flush();
      encoded.writeTo(out);
      return;
    }
    String whole = unpaired.isEmpty() ? text : unpaired + text;
    int end = whole.length() - (Character.isHighSurrogate(text.charAt(text.length() - 1)) ? 1 : 0);
    unpaired = whole.substring(end);
    out.write(whole.substring(0, end).getBytes(charset));
  }
}
