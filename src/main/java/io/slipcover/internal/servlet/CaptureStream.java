package io.slipcover.internal.servlet;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Objects;

/** The stream of a captured response. */
final class CaptureStream extends ServletOutputStream {
  private final Capture capture;
  private final Body body;
  private final boolean printsInResponseCharset;

  CaptureStream(Capture capture, Body body, boolean printsInResponseCharset) {
    this.capture = capture;
    this.body = body;
    this.printsInResponseCharset = printsInResponseCharset;
  }

  @Override
  public void write(int b) throws IOException {
    body.write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    Objects.checkFromIndexSize(from, count, bytes.length);
    body.write(bytes, from, count);
  }

  /** The API prints Latin-1 and refuses the rest. Jetty's own stream is more lenient. */
  @Override
  public void print(String text) throws IOException {
    if (printsInResponseCharset) {
      write(String.valueOf(text).getBytes(Charset.forName(capture.getCharacterEncoding())));
    } else {
      super.print(text);
    }
  }

  @Override
  public void flush() throws IOException {
    body.flush();
  }

  @Override
  public void close() throws IOException {
    capture.close();
  }

  @Override
  public boolean isReady() {
    try {
      return body.isReady();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void setWriteListener(WriteListener listener) {
    try {
      body.setWriteListener(listener);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
