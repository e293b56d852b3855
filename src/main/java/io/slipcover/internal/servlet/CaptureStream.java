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
  private final Delivery delivery;
  private final boolean printsInResponseCharset;

  CaptureStream(Capture capture, Delivery delivery, boolean printsInResponseCharset) {
    this.capture = capture;
    this.delivery = delivery;
    this.printsInResponseCharset = printsInResponseCharset;
  }

  @Override
  public void write(int b) throws IOException {
    delivery.write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    Objects.checkFromIndexSize(from, count, bytes.length);
    delivery.write(bytes, from, count);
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
    delivery.flush();
  }

  @Override
  public void close() throws IOException {
    delivery.close();
  }

  @Override
  public boolean isReady() {
    try {
      return delivery.buffer.isReady();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void setWriteListener(WriteListener listener) {
    try {
      delivery.buffer.setWriteListener(listener);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
