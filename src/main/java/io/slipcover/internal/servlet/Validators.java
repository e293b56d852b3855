package io.slipcover.internal.servlet;

import io.slipcover.internal.write.Output;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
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

  /** Whether the client already has the representation with these validators. */
  static boolean isFresh(
      HttpServletRequest request, @Nullable String tag, @Nullable String lastModified) {
    if (request.getHeader(IF_NONE_MATCH) != null) {
      for (String list : Collections.list(request.getHeaders(IF_NONE_MATCH))) {
        // A tag's quotes cannot occur inside another, so this finds only whole tags.
        if (list.strip().equals("*") || (tag != null && lists(list, tag))) {
          return true;
        }
      }
      return false;
    }
    try {
      long since = lastModified == null ? -1 : request.getDateHeader(IF_MODIFIED_SINCE);
      return since >= 0 && Instant.from(DATE.parse(lastModified)).toEpochMilli() <= since;
    } catch (IllegalArgumentException | DateTimeParseException notADate) {
      return false;
    }
  }

  private static boolean lists(String list, String tag) {
    String opaque = tag.startsWith("W/") ? tag.substring(2) : tag;
    return opaque.startsWith("\"") ? list.contains(opaque) : list.strip().equals(tag);
  }
}
