package io.slipcover.internal.servlet;

import io.slipcover.internal.write.Output;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Entity tags, dates, and the conditions that compare them (RFC 9110, sections 8.8 and 13). */
final class Validators {
  static final String IF_NONE_MATCH = "If-None-Match";
  static final String IF_MODIFIED_SINCE = "If-Modified-Since";

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  private Validators() {}

  /**
   * A tag from the bytes alone, so that servers agree on it. It is weak, so that it stays true
   * under compression. The two checksums are done in hardware, and together give 64 bits.
   */
  static String tagOf(Output output) throws IOException {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    output.writeTo(
        new OutputStream() {
          @Override
          public void write(int b) {
            first.update(b);
            second.update(b);
          }

          @Override
          public void write(byte[] bytes, int from, int count) {
            first.update(bytes, from, count);
            second.update(bytes, from, count);
          }
        });
    String sum = HexFormat.of().toHexDigits(first.getValue() << 32 | second.getValue());
    return "W/\"" + sum + "-" + Integer.toHexString(output.length()) + "\"";
  }

  static String date(long millis) {
    return DATE.format(Instant.ofEpochMilli(millis));
  }

  /** The time in If-Modified-Since, or -1. */
  static long modifiedSince(HttpServletRequest request) {
    try {
      return request.getDateHeader(IF_MODIFIED_SINCE);
    } catch (IllegalArgumentException notADate) {
      return -1;
    }
  }

  static boolean isNoLaterThan(@Nullable String date, long millis) {
    try {
      return date != null && millis >= 0 && Instant.from(DATE.parse(date)).toEpochMilli() <= millis;
    } catch (DateTimeParseException notADate) {
      return false;
    }
  }

  /** Whether the value of If-None-Match covers a representation with this tag. */
  static boolean matches(String list, @Nullable String tag) {
    if (list.strip().equals("*")) {
      return true;
    }
    if (tag == null) {
      return false;
    }
    String opaque = tag.startsWith("W/") ? tag.substring(2) : tag;
    // A tag's quotes cannot occur inside another, so this finds only whole tags.
    return opaque.startsWith("\"") ? list.contains(opaque) : list.strip().equals(tag);
  }
}
