package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.encoding.Encoding;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.CookieManager;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** Requests pages as one visitor, by GET, and nothing that they link to or load. */
final class PageFetcher {
  private static final Pattern NOT_IN_URL =
      Pattern.compile("[^-\\w.~!$&'()*+,;=:@/?%]|%(?!\\p{XDigit}{2})");
  private static final Pattern CHARSET = Pattern.compile("(?i);\\s*charset=\"?([^\";\\s]+)");
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MOST_REDIRECTS = 10;
  private static final int LARGEST_PAGE = 16 << 20;
  private static final int PATIENCE_MILLIS = 60_000;

  private final URI root;
  private final @Nullable String cookie;
  private final CookieManager session = new CookieManager();

  /** The root has no closing slash. */
  PageFetcher(URI root, @Nullable String cookie) {
    this.root = root;
    this.cookie = cookie;
  }

  /** The page at a path of the application. Its location is where the redirects ended. */
  Document fetch(String path) {
    try {
      URI uri = URI.create(root + escape(path));
      for (int i = 0; i <= MOST_REDIRECTS; i++) {
        HttpURLConnection response = get(uri);
        try {
          if (!REDIRECTS.contains(response.getResponseCode())) {
            return read(path, uri, response);
          }
          uri = redirected(path, uri, response.getHeaderField("Location"));
        } finally {
          response.disconnect();
        }
      }
      throw refused(path, "redirects without end.");
    } catch (ConnectException e) {
      throw Mistake.inWork("Nothing answers at " + root + ". Start the application first.");
    } catch (IOException | IllegalArgumentException e) {
      throw refused(path, "could not be read: " + ConsoleLog.describe(e));
    }
  }

  private HttpURLConnection get(URI uri) throws IOException {
    HttpURLConnection request = (HttpURLConnection) uri.toURL().openConnection(Proxy.NO_PROXY);
    request.setInstanceFollowRedirects(false);
    request.setConnectTimeout(PATIENCE_MILLIS);
    request.setReadTimeout(PATIENCE_MILLIS);
    request.setRequestProperty("Accept", "text/html,*/*;q=0.8");
    List<String> cookies = new ArrayList<>();
    if (cookie != null) {
      cookies.add(cookie);
    }
    // The manager's own header is in a form that few servers read.
    session.getCookieStore().get(uri).forEach(c -> cookies.add(c.getName() + "=" + c.getValue()));
    if (!cookies.isEmpty()) {
      request.setRequestProperty("Cookie", String.join("; ", cookies));
    }
    request.getResponseCode();
    session.put(uri, request.getHeaderFields());
    return request;
  }

  private URI redirected(String path, URI from, @Nullable String location) {
    if (location == null) {
      throw refused(path, "redirects without saying where.");
    }
    String target = escape(location);
    // URI.resolve takes a bare query to start from the folder, and browsers from the file.
    URI to = from.resolve(target.startsWith("?") ? from.getRawPath() + target : target);
    if (!SiteUrls.origin(to.toString()).equals(SiteUrls.origin(root.toString()))) {
      throw refused(path, "redirects to " + location + ", which is another origin.");
    }
    return to;
  }

  private static Document read(String path, URI uri, HttpURLConnection response)
      throws IOException {
    int status = response.getResponseCode();
    if (status != HttpURLConnection.HTTP_OK) {
      boolean locked =
          status == HttpURLConnection.HTTP_UNAUTHORIZED
              || status == HttpURLConnection.HTTP_FORBIDDEN;
      throw refused(
          path,
          "has status " + status + (locked ? ". Sign in with a browser, and give --cookie." : "."));
    }
    String type = Objects.requireNonNullElse(response.getContentType(), "of no type");
    if (!type.toLowerCase(Locale.ROOT).matches("(text/html|application/xhtml\\+xml)\\s*(;.*)?")) {
      throw refused(path, "is " + type + ", not HTML.");
    }
    byte[] data;
    try (InputStream body = response.getInputStream()) {
      InputStream plain =
          "gzip".equalsIgnoreCase(response.getContentEncoding()) ? new GZIPInputStream(body) : body;
      data = plain.readNBytes(LARGEST_PAGE + 1);
    }
    if (data.length > LARGEST_PAGE) {
      throw refused(path, "is over 16 MiB. Name a smaller page.");
    }
    Matcher charset = CHARSET.matcher(type);
    Encoding encoding =
        Encoding.ofPage(data, data.length, charset.find() ? charset.group(1) : null, "UTF-8");
    Document page = Jsoup.parse(encoding.decode(data, 0, data.length), uri.toString());
    if (page.selectFirst("frameset") != null) {
      throw refused(path, "is a frameset, which gets no layout. Name the pages in its frames.");
    }
    return page;
  }

  private static String escape(String target) {
    HexFormat percent = HexFormat.of().withPrefix("%");
    return NOT_IN_URL
        .matcher(target.replaceFirst("#.*", ""))
        .replaceAll(match -> percent.formatHex(match.group().getBytes(StandardCharsets.UTF_8)));
  }

  private static Mistake refused(String path, String why) {
    return Mistake.inWork(Printable.of(path + " " + why));
  }
}
