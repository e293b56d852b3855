package io.slipcover.internal.proxy;

import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.System.Logger.Level;
import java.nio.charset.StandardCharsets;
import org.apache.catalina.valves.AbstractAccessLogValve;

/** A line for each request, in the combined format and then the milliseconds that it took. */
final class AccessLog extends AbstractAccessLogValve {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private final OutputStream out;
  private boolean failing;

  AccessLog(OutputStream out) {
    this.out = out;
    setPattern("%a - - %t \"%r\" %s %b \"%{Referer}i\" \"%{User-Agent}i\" %{ms}T");
  }

  @Override
  protected void log(CharArrayWriter line) {
    write(line.append('\n').toString().getBytes(StandardCharsets.UTF_8));
  }

  private synchronized void write(byte[] line) {
    try {
      out.write(line);
      failing = false;
    } catch (IOException e) {
      if (!failing) {
        LOG.log(Level.WARNING, "The access log cannot be written", e);
      }
      failing = true;
    }
  }
}
