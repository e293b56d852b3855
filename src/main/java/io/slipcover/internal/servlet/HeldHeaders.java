package io.slipcover.internal.servlet;

import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The headers that describe the application's bytes, and so would be false of a decorated page.
 * They wait here, because a header cannot be taken back in every container.
 */
final class HeldHeaders {
  static final String LENGTH = "Content-Length";
  static final String ETAG = "ETag";
  static final String MODIFIED = "Last-Modified";

  private static final String[] NAMES = {
    LENGTH,
    ETAG,
    MODIFIED,
    "Accept-Ranges",
    "Content-Range",
    "Content-MD5",
    "Digest",
    "Content-Digest",
    "Repr-Digest"
  };

  private final Map<String, List<String>> values = new LinkedHashMap<>();

  /** The usual spelling of a header that is held, or null for any other. */
  static @Nullable String nameOf(@Nullable String header) {
    for (String name : NAMES) {
      if (name.equalsIgnoreCase(header)) {
        return name;
      }
    }
    return null;
  }

  void set(String name, @Nullable String value) {
    values.remove(name);
    add(name, value);
  }

  void add(String name, @Nullable String value) {
    if (value == null) {
      return;
    }
    if (name.equals(LENGTH)) {
      values.remove(name);
    }
    values.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
  }

  List<String> all(String name) {
    return values.getOrDefault(name, List.of());
  }

  @Nullable String first(String name) {
    List<String> all = all(name);
    return all.isEmpty() ? null : all.get(0);
  }

  Set<String> names() {
    return values.keySet();
  }

  /** The declared length, or -1. */
  long length() {
    String length = first(LENGTH);
    try {
      return length == null ? -1 : Long.parseLong(length.strip());
    } catch (NumberFormatException e) {
      return -1;
    }
  }

  void clear() {
    values.clear();
  }

  /** Hands the headers over, now that the bytes go out as they are. */
  void moveTo(HttpServletResponse response) {
    values.forEach(
        (name, all) -> {
          if (!name.equals(LENGTH)) {
            replace(response, name, all);
          }
        });
    // Last, since a container may commit the response as soon as it has that many bytes.
    long length = length();
    if (length >= 0) {
      response.setContentLengthLong(length);
    }
    clear();
  }

  /** Resets an uncommitted response but for its status and headers, and holds ours again. */
  void takeBackFrom(HttpServletResponse response) {
    int status = response.getStatus();
    String type = response.getContentType();
    Map<String, List<String>> headers = new LinkedHashMap<>();
    for (String name : response.getHeaderNames()) {
      headers.put(name, List.copyOf(response.getHeaders(name)));
    }
    response.reset();
    response.setStatus(status);
    headers.forEach(
        (name, all) -> {
          String held = nameOf(name);
          if (held == null) {
            replace(response, name, all);
          } else {
            values.put(held, new ArrayList<>(all));
          }
        });
    response.setContentType(type);
  }

  private static void replace(HttpServletResponse response, String name, List<String> all) {
    for (int i = 0; i < all.size(); i++) {
      if (i == 0) {
        response.setHeader(name, all.get(i));
      } else {
        response.addHeader(name, all.get(i));
      }
    }
  }
}
