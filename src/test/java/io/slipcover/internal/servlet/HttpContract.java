package io.slipcover.internal.servlet;

import static io.slipcover.internal.servlet.Deployed.html;
import static io.slipcover.internal.servlet.Deployed.send;
import static io.slipcover.internal.servlet.WebApp.page;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.servlet.Deployed.Reply;
import jakarta.servlet.http.Cookie;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lengths, ranges, validators and caching headers stay true. */
abstract class HttpContract {
  private static final String FUTURE = "Fri, 01 Jan 2100 00:00:00 GMT";

  private final Deployed server;

  HttpContract(Deployed server) {
    this.server = server;
  }

  @ParameterizedTest
  @ValueSource(strings = {"/app/static.html", "/app/large.html", "/app/page.jsp", "/app/nothing"})
  void headHasTheRightLengthOrNone(String path) throws Exception {
    Reply whole = server.get(path);
    Reply head = send(server.request(path).method("HEAD", HttpRequest.BodyPublishers.noBody()));
    assertThat(head.status()).isEqualTo(whole.status());
    assertThat(head.header("Content-Length")).isIn("", whole.header("Content-Length"));
    assertThat(head.header("ETag")).isIn("", whole.header("ETag"));
    assertThat(head.header("Last-Modified")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"bytes=0-9", "bytes=0-1,5-9", "bytes=9999-"})
  void aRangeOfAPageGivesTheWholePage(String range) throws Exception {
    Reply reply = server.get("/app/static.html", "Range", range).isDecorated("static");
    assertThat(reply.header("Accept-Ranges")).isEmpty();
    server.get("/app/folder/", "Range", range).isDecorated("welcome");
  }

  @Test
  void aPageThatTheApplicationSlicesIsAskedForAgain() throws Exception {
    String path =
        "/app"
            + Scripted.at((in, out) -> in.getRequestDispatcher("/static.html").forward(in, out))
            + "?a=b";
    Reply first = server.get(path, "Range", "bytes=0-9");
    assertThat(first.status()).isEqualTo(307);
    assertThat(first.text()).isEmpty();
    assertThat(first.http().uri().resolve(first.header("Location"))).isEqualTo(first.http().uri());
    server.get(path, "Range", "bytes=0-9").isDecorated("static");
  }

  @Test
  void downloadsKeepTheirRanges() throws Exception {
    String path = Scripted.at((in, out) -> in.getRequestDispatcher("/data.txt").forward(in, out));
    assertThat(server.assertUntouched("/data.txt", "Range", "bytes=2-4").text()).isEqualTo("234");
    assertThat(server.assertUntouched(path, "Range", "bytes=2-4").text()).isEqualTo("234");
    Reply beyond = server.get("/app" + path, "Range", "bytes=900000-");
    assertThat(beyond.status()).isEqualTo(416);
    assertThat(beyond.header("Content-Range"))
        .isEqualTo(server.get("/plain" + path, "Range", "bytes=900000-").header("Content-Range"));
  }

  @Test
  void validatorsCoverThePageAndItsLayout() throws Exception {
    Path root = server.deploy("edited", WebApp.USUAL);
    Reply first = server.get("/edited/static.html");
    String tag = first.header("ETag");
    assertThat(first.header("Last-Modified")).isEmpty();
    assertThat(server.get("/app/static.html").header("ETag")).as("another instance").isEqualTo(tag);
    assertThat(server.get("/edited/page.jsp").header("ETag")).isNotEqualTo(tag);

    Reply unchanged = server.get("/edited/static.html", "If-None-Match", "\"x\", " + tag);
    assertThat(unchanged.status()).isEqualTo(304);
    assertThat(unchanged.header("ETag")).isEqualTo(tag);
    assertThat(unchanged.header("Vary")).isEqualTo(first.header("Vary"));
    assertThat(unchanged.header("Content-Length")).isIn("", first.header("Content-Length"));

    WebApp.write(root, "WEB-INF/decorators/default.html", WebApp.layout("next"));
    server.get("/edited/static.html", "If-None-Match", tag).isDecorated(200, "next", "static");
    server
        .get("/edited/static.html", "If-Modified-Since", FUTURE)
        .isDecorated(200, "next", "static");
  }

  @Test
  void whatIsPassedOnKeepsItsOwnValidators() throws Exception {
    String modified = server.get("/app/part.html").header("Last-Modified");
    assertThat(server.get("/app/part.html", "If-Modified-Since", modified).status()).isEqualTo(304);
    assertThat(server.get("/app/part.html", "If-Modified-Since", Validators.date(0)).text())
        .isEqualTo("<b>part</b>");
    String path =
        Scripted.at(
            (in, out) -> {
              out.setHeader("ETag", "\"v1\"");
              out.setContentType("application/json");
              out.getWriter().write("{}");
            });
    assertThat(server.get("/app" + path, "Accept", "text/html", "If-None-Match", "\"v1\"").status())
        .isEqualTo(304);
    assertThat(
            server
                .get("/app" + path, "Accept", "text/html", "If-None-Match", "\"v0\"")
                .header("ETag"))
        .isEqualTo("\"v1\"");
  }

  @Test
  void otherHeadersPassAndVaryGrows() throws Exception {
    Reply reply =
        server.run(
            (in, out) -> {
              out.setHeader("Cache-Control", "private, max-age=5");
              out.setHeader("Content-Security-Policy", "default-src 'self'");
              out.setHeader("Content-Digest", "sha-256=:AAAA:");
              out.addCookie(new Cookie("a", "1"));
              html(out, "headers");
              out.addCookie(new Cookie("b", "2"));
              out.setHeader("Vary", "Cookie, hx-request");
            });
    assertThat(reply.isDecorated("headers").header("Cache-Control"))
        .isEqualTo("private, max-age=5");
    assertThat(reply.header("Content-Security-Policy")).isEqualTo("default-src 'self'");
    assertThat(reply.header("Content-Digest")).isEmpty();
    assertThat(reply.header("Set-Cookie")).isEqualTo("a=1, b=2");
    assertThat(reply.header("Vary"))
        .isEqualToIgnoringCase(
            "Cookie, hx-request, X-Requested-With, Turbo-Frame, X-Embedded, Sec-Fetch-Dest, Sec-Fetch-Site");
  }

  @ParameterizedTest
  @CsvSource({
    "X-Requested-With, XMLHttpRequest",
    "Turbo-Frame, a",
    "HX-Request, true",
    "X-Embedded, true"
  })
  void partialRequestsGetThePageAlone(String name, String value) throws Exception {
    Reply reply = server.get("/app/static.html", name, value);
    assertThat(reply.text()).isEqualTo(page("static"));
    assertThat(reply.header("Vary")).containsIgnoringCase(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HX-Boosted", "HX-History-Restore-Request"})
  void htmxNavigationIsDecorated(String name) throws Exception {
    Reply reply = server.get("/app/static.html", "HX-Request", "true", name, "true");
    assertThat(reply.isDecorated("static").header("Vary")).contains(name);
  }
}
