package io.slipcover.cli;

import io.slipcover.internal.Printable;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.servlet.ContentTypes;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/** Requests pages as one visitor, by GET, and nothing that they link to or load. */
final class PageFetcher {
  private static final int LARGEST_PAGE = 16 << 20;

  private final PageClient client;

  /** The root has no closing slash. */
  PageFetcher(URI root, List<String> cookies, @Nullable Account basicUser) {
    client = new PageClient(root, cookies, basicUser);
  }

  /** The page at a path of the application. Its location is where the redirects ended. */
  Document fetch(String path) throws InterruptedException {
    try {
      String target = path;
      for (int i = 0; i <= PageClient.MOST_REDIRECTS; i++) {
        HttpResponse<InputStream> response = client.get(target);
        try (InputStream body = response.body()) {
          String location = PageClient.locationOf(response);
          if (location == null) {
            return read(path, response, body);
          }
          String next = client.inside(response.uri(), location);
          if (next == null) {
            throw refused(path, "redirects to " + location + ", outside the application.");
          }
          target = next;
        }
      }
      throw refused(path, "redirects without end.");
    } catch (IOException | IllegalArgumentException e) {
      throw refused(path, "could not be read: " + ConsoleLog.describe(e));
    }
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

  private static Mistake refused(String path, String why) {
    return Mistake.inWork(Printable.of(path + " " + why));
  }
}
