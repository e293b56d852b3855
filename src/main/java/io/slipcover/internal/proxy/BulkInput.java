package io.slipcover.internal.proxy;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is defined by its read of many bytes. */
abstract class BulkInput extends InputStream {
  @Override
  public abstract int read(byte[] bytes, int from, int count) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }
}
