package io.slipcover.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** An HTTP message as it was on the wire. Text here has one character for each byte. */
public record Message(String start, List<String> lines, InputStream rest) {
  /** Reads the head, and leaves the body in the stream. */
  public static Message read(InputStream in) throws IOException {
    String start = line(in);
    List<String> lines = new ArrayList<>();
    for (String line = line(in); !line.isEmpty(); line = line(in)) {
      lines.add(line);
    }
    return new Message(start, lines, in);
  }

  public int status() {
    return Integer.parseInt(target());
  }

  public String target() {
    return start.split(" ", -1)[1];
  }

  public List<String> all(String name) {
    return lines.stream()
        .filter(line -> line.regionMatches(true, 0, name + ":", 0, name.length() + 1))
        .map(line -> line.substring(name.length() + 1).strip())
        .toList();
  }

  /** All its values, or nothing. */
  public String header(String name) {
    return String.join(", ", all(name));
  }

  public String body() throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    copyBody(body);
    return body.toString(ISO_8859_1);
  }

  /** Gives the length, or throws if the body does not end as it was declared to. */
  public long copyBody(OutputStream out) throws IOException {
    if (!header("Transfer-Encoding").equals("chunked")) {
      return copy(Long.parseLong("0" + header("Content-Length")), out);
    }
    long total = 0;
    for (String chunk = chunk(); !chunk.isEmpty(); chunk = chunk()) {
      total += chunk.length();
      out.write(chunk.getBytes(ISO_8859_1));
    }
    return total;
  }

  /** The next chunk, which is empty at the end. */
  public String chunk() throws IOException {
    ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    copy(Long.parseLong(line(rest), 16), chunk);
    line(rest);
    return chunk.toString(ISO_8859_1);
  }

  private long copy(long length, OutputStream out) throws IOException {
    byte[] bytes = new byte[64 << 10];
    for (long left = length; left > 0; ) {
      int count = rest.read(bytes, 0, (int) Math.min(left, bytes.length));
      if (count < 0) {
        throw new EOFException();
      }
      out.write(bytes, 0, count);
      left -= count;
    }
    return length;
  }

  private static String line(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int b; (b = in.read()) != '\n'; line.append((char) b)) {
      if (b < 0) {
        throw new EOFException();
      }
    }
    return line.toString().replace("\r", "");
  }
}
