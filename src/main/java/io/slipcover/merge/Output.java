package io.slipcover.merge;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of a decorated page. */
public final class Output {
  private final byte[] bytes;

  private Output(byte[] bytes) {
    this.bytes = bytes;
  }

  /** An output of these bytes, which are not copied. */
  public static Output of(byte[] bytes) {
    return new Output(bytes);
  }

  /** The number of bytes. */
  public int length() {
    return bytes.length;
  }

  /** Writes all the bytes. */
  public void writeTo(OutputStream out) throws IOException {
    out.write(bytes);
  }

  /** The bytes, which must not be changed. */
  public byte[] toByteArray() {
    return bytes;
  }
}
