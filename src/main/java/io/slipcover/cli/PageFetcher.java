package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.proxy.SetCookie;
import io.slipcover.internal.proxy.Urls;
import io.slipcover.internal.servlet.ContentTypes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** Requests pages as one visitor, by GET, and nothing that they link to or load. */
final class PageFetcher {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
  private static final int MOST_REDIRECTS = 10;
  private static final int LARGEST_PAGE = 16 << 20;

  private final HttpClient client =
      HttpClient.newBuilder()
          .proxy(HttpClient.Builder.NO_PROXY)
          .version(HttpClient.Version.HTTP_1_1)
          .build();
  private final List<SetCookie> received = new ArrayList<>();
  private final String root;
  private final String cookies;
  private final @Nullable Account basicUser;

  /** The root has no closing slash. */
  PageFetcher(URI root, List<String> cookies, @Nullable Account basicUser) {
    this.root = root.toString();
    this.cookies = String.join("; ", cookies);
    this.basicUser = basicUser;
  }

  /** The page at a path of the application. Its location is where the redirects ended. */
  Document fetch(String path) throws InterruptedException {
    try {
      URI uri = URI.create(root + reference(path));
      for (int i = 0; i <= MOST_REDIRECTS; i++) {
        HttpResponse<InputStream> response = get(uri);
        try (InputStream body = response.body()) {
          String location = response.headers().firstValue("Location").orElse(null);
          if (location == null || !REDIRECTS.contains(response.statusCode())) {
            return read(path, response, body);
          }
          uri = redirected(path, uri, location);
        }
      }
      throw refused(path, "redirects without end.");
    } catch (IOException | IllegalArgumentException e) {
      throw refused(path, "could not be read: " + ConsoleLog.describe(e));
    }
  }

  private HttpResponse<InputStream> get(URI uri) throws IOException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(uri).header("Accept", "text/html,*/*;q=0.8");
    String cookie = SetCookie.headerFor(uri.getRawPath(), cookies, received);
    if (!cookie.isEmpty()) {
      request.header("Cookie", cookie);
    }
    if (basicUser != null) {
      request.header("Authorization", basicUser.basicCredentials());
    }
    HttpResponse<InputStream> response =
        client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
    response
        .headers()
        .allValues("Set-Cookie")
        .forEach(header -> received.add(SetCookie.of(header, uri.getRawPath())));
    return response;
  }

  private URI redirected(String path, URI from, String location) {
    String target = reference(location);
    // URI.resolve would drop the last step of the path for these.
    URI to =
        from.resolve(
            target.isEmpty() || target.startsWith("?") ? from.getRawPath() + target : target);
    if (!to.toString().matches(Pattern.quote(root) + "([/?;].*)?")) {
      throw refused(path, "redirects to " + location + ", outside the application.");
    }
    return to;
  }

  private static Document read(String path, HttpResponse<?> response, InputStream body)
      throws IOException {
    int status = response.statusCode();
    if (status != 200) {
      String advice =
          switch (status) {
            case 401, 403 -> " Give --user, or sign in with a browser and give --cookie.";
            case 502, 504 -> " Is the application running?";
            default -> "";
          };
      throw refused(path, "has status " + status + "." + advice);
    }
    String type = response.headers().firstValue("Content-Type").orElse("of no type");
    if (!ContentTypes.isHtml(type)) {
      throw refused(path, "is " + type + ", not HTML.");
    }
    byte[] data = body.readNBytes(LARGEST_PAGE + 1);
    if (data.length > LARGEST_PAGE) {
      throw refused(path, "is over 16 MiB. Name a smaller page.");
    }
    Encoding encoding = Encoding.ofPage(data, data.length, ContentTypes.charset(type), "UTF-8");
    Document page = Jsoup.parse(encoding.decode(data, 0, data.length), response.uri().toString());
    if (page.selectFirst("frameset") != null) {
      throw refused(path, "is a frameset, which gets no layout. Name the pages in its frames.");
    }
    return page;
  }

  private static String reference(String written) {
    return Urls.escape(written.split("#", 2)[0]);
  }

  private static Mistake refused(String path, String why) {
    return Mistake.inWork(Printable.of(path + " " + why));
  }
}
