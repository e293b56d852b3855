package orderdesk;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A response, with the requests that fetch one. */
record Http(HttpResponse<byte[]> response) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  static Http get(URI uri) throws IOException, InterruptedException {
    return send(HttpRequest.newBuilder(uri));
  }

  static Http post(URI uri, String form) throws IOException, InterruptedException {
    return send(
        HttpRequest.newBuilder(uri)
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(form)));
  }

  private static Http send(HttpRequest.Builder request) throws IOException, InterruptedException {
    request.timeout(Duration.ofMinutes(2));
    return new Http(CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofByteArray()));
  }

  int status() {
    return response.statusCode();
  }

  byte[] body() {
    return response.body();
  }

  /** The body, a character for each byte. */
  String latin1() {
    return new String(body(), StandardCharsets.ISO_8859_1);
  }

  String header(String name) {
    return response.headers().firstValue(name).orElse("");
  }

  Document document() throws IOException {
    String[] type = header("Content-Type").split("charset=", 2);
    // Browsers read the label ISO-8859-1 as windows-1252.
    return Jsoup.parse(
        new ByteArrayInputStream(body()),
        type.length == 2 ? type[1].replace("ISO-8859-1", "windows-1252") : null,
        response.uri().toString());
  }
}
