package io.slipcover.cli;

import io.slipcover.internal.Urls;
import io.slipcover.internal.proxy.SetCookie;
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
import org.jspecify.annotations.Nullable;

/** Makes GET requests to an application as one visitor, who keeps cookies. */
final class PageClient {
  static final int MOST_REDIRECTS = 10;

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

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
  PageClient(URI root, List<String> cookies, @Nullable Account basicUser) {
    this.root = root.toString();
    this.cookies = String.join("; ", cookies);
    this.basicUser = basicUser;
  }

  /** Refuses values of {@code --cookie} that could not be sent. */
  static void requireSendable(List<String> cookies) {
    if (!cookies.stream().allMatch(cookie -> cookie.matches("[ -~]+=[ -~]*"))) {
      throw Mistake.inArguments("--cookie takes NAME=VALUE, in ASCII.");
    }
  }

  /** Where a response redirects to, as it is written, or null if it does not. */
  static @Nullable String locationOf(HttpResponse<?> response) {
    return REDIRECTS.contains(response.statusCode())
        ? response.headers().firstValue("Location").orElse(null)
        : null;
  }

  /** Requests a path of the application. The caller closes the body. */
  HttpResponse<InputStream> get(String path) throws IOException, InterruptedException {
    URI uri = URI.create(root + reference(path));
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
    for (String header : response.headers().allValues("Set-Cookie")) {
      received.add(SetCookie.of(header, uri.getRawPath()));
    }
    return response;
  }

  /** The path of the application that a redirect leads to, or null if it leaves. */
  @Nullable String inside(URI from, String location) {
    String reference = reference(location);
    // URI.resolve would drop the last step of the path for these.
    boolean samePath = reference.isEmpty() || reference.startsWith("?");
    try {
      String url = from.resolve(samePath ? from.getRawPath() + reference : reference).toString();
      return url.matches(Pattern.quote(root) + "([/?;].*)?") ? url.substring(root.length()) : null;
    } catch (IllegalArgumentException notAUrl) {
      return null;
    }
  }

  private static String reference(String written) {
    return Urls.escape(written.split("#", 2)[0]);
  }
}
