package io.slipcover.internal.proxy;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Message;
import io.slipcover.testing.Wire;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the visitor is sent of the origin's responses. */
@Tag("slow")
class ResponsesTest extends Proxied {
  private static final String LONG = "body { color: red }\n".repeat(200);

  @Override
  void prepare() throws IOException {
    file("slipcover.xml", "<slipcover max-page-size='64KiB'/>");
  }

  @Test
  void pageIsDecoratedHoweverItIsFramed() throws Exception {
    origin.on(
        "/chunked",
        (request, wire) ->
            wire.head("HTTP/1.1 103 Early Hints", "Link: </a>")
                .head("HTTP/1.1 200 OK", HTML, "Transfer-Encoding: chunked", "Content-Length: 2")
                .chunk(PAGE.substring(0, 9))
                .chunk(PAGE.substring(9))
                .chunk(""));
    origin.on("/old", (request, wire) -> wire.head("HTTP/1.0 200 OK", HTML).send(PAGE).close());
    for (String path : List.of("/page", "/chunked", "/old")) {
      assertThat(get(path).body()).as(path).contains(DECORATED);
    }
  }

  @Test
  void bodilessResponsesLeaveTheConnectionInStep() throws Exception {
    origin.on(
        "/head",
        (request, wire) -> wire.head("HTTP/1.1 200 OK", "Content-Length: 77", "Content-Type: a/b"));
    origin.on(
        "/same",
        (request, wire) -> wire.head("HTTP/1.1 304 X", "Content-Length: 77", "ETag: \"a\""));
    origin.on("/none", (request, wire) -> wire.head("HTTP/1.1 204 X"));
    Wire wire = connect(port);
    assertThat(wire.ask("HEAD /head").receive().header("Content-Length")).isEqualTo("77");
    assertThat(wire.ask("HEAD /page").receive().all("Content-Length")).isEmpty();
    assertThat(wire.ask("GET /same", "If-None-Match: \"a\"").receive().header("ETag"))
        .isEqualTo("\"a\"");
    assertThat(wire.ask("GET /none").receive().status()).isEqualTo(204);
    Message page = wire.ask("GET /page").receive();
    assertThat(page.body()).contains(DECORATED);
    assertThat(wire.ask("GET /page", "If-None-Match: " + page.header("ETag")).receive().status())
        .isEqualTo(304);
  }

  @Test
  void surplusBytesAreNotTheNextVisitorsResponse() throws Exception {
    String surplus = "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nAnn's";
    origin.on(
        "/surplus",
        (request, wire) -> wire.send("HTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\na" + surplus));
    assertThat(get("/surplus").body()).isEqualTo("a");
    assertThat(get("/page").body()).contains(DECORATED);
  }

  @Test
  void hopByHopHeadersStopAndOthersKeepTheirBytes() throws Exception {
    String name = "attachment; filename=\u00e2\u0082\u00ac";
    origin.on(
        "/hop",
        200,
        PAGE,
        HTML,
        "Connection: X-Hop",
        "X-Hop: 1",
        "Keep-Alive: max=3",
        "Upgrade: h2c",
        "Content-Disposition: " + name);
    Message reply = get("/hop");
    assertThat(reply.lines())
        .noneMatch(line -> line.matches("(X-Hop|Keep-Alive|Upgrade|Connection).*"));
    assertThat(reply.header("Content-Disposition")).isEqualTo(name);
    assertThat(reply.body()).isEqualTo(PAGE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Location | http://@/a%2Fb?c=$1#d | http://shop.test/a%2Fb?c=$1#d",
        "Location | HTTPS://@ | http://shop.test",
        "Location | //@/a | http://shop.test/a",
        "Location | http://127.0.0.1/a | http://shop.test/a",
        "Location | ../a | ../a",
        "Location | http://@0/a | http://@0/a",
        "Location | http://sso.test/?back=http://@/a | http://sso.test/?back=http://@/a",
        "Content-Location | http://@/a | http://shop.test/a",
        "Refresh | 0; URL=http://@/a | 0; URL=http://shop.test/a",
        "Link | <http://@/a>; rel=next, <http://@/b> | <http://shop.test/a>; rel=next, <http://shop.test/b>"
      })
  void urlsThatNameTheOriginNameTheProxy(String header, String sent, String got) throws Exception {
    String authority = "127.0.0.1:" + origin.port();
    origin.on("/url", 302, "", header + ": " + sent.replace("@", authority));
    assertThat(get("/url").header(header)).isEqualTo(got.replace("@", authority));
  }

  @Test
  void eachCookieStaysItsOwnAndLosesOnlyTheOriginsDomain() throws Exception {
    String dated = "b=\"x, y\"; expires=Wed, 21-Oct-2099 07:28:00 GMT; SameSite=Lax";
    origin.on(
        "/cookies",
        200,
        PAGE,
        HTML,
        "Set-Cookie: a=1; Domain=127.0.0.1; HttpOnly",
        "Set-Cookie: " + dated,
        "Set-Cookie: c=3; domain=.shop.test");
    assertThat(get("/cookies").all("Set-Cookie"))
        .containsExactly("a=1; HttpOnly", dated, "c=3; domain=.shop.test");
  }

  @ParameterizedTest
  @CsvSource({"www.acme.test, a=1; Domain=.ACME.test", "acme.example, a=1", "notacme.test:81, a=1"})
  void domainStaysIfItCoversTheVisitorToo(String authority, String got) {
    Visitor visitor = new Visitor(List.of("192.0.2.1"), false, authority, false);
    assertThat(
            new ResponseHeaders(Origin.at("http://old.acme.test"), visitor)
                .cookie("a=1; Domain=.ACME.test"))
        .isEqualTo(got);
  }

  @Test
  void compressedPageIsDecoratedAndCompressedAgain() throws Exception {
    origin.on(
        "/zipped", 200, gzip(PAGE) + gzip(LONG), HTML, "Content-Encoding: gzip", "ETag: \"z\"");
    Message reply = get("/zipped", GZIP);
    assertThat(origin.last().header("Accept-Encoding")).isEqualTo("gzip");
    assertThat(reply.header("Vary")).containsIgnoringCase("Accept-Encoding");
    assertThat(gunzip(reply.body())).contains("<header>Acme", "Two are open", LONG.strip());
    assertThat(get("/zipped", "Accept-Encoding: gzip;q=0").body()).contains("<header>Acme");
    assertThat(origin.last().header("Accept-Encoding")).isEqualTo("identity");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void deflateIsReadWithOrWithoutItsWrapper(boolean bare) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes, new Deflater(6, bare))) {
      out.write(PAGE.getBytes(ISO_8859_1));
    }
    origin.on("/deflated", 200, bytes.toString(ISO_8859_1), HTML, "Content-Encoding: deflate");
    assertThat(get("/deflated").body()).contains(DECORATED);
  }

  @Test
  void pageThatInflatesPastTheLimitPassesWhole() throws Exception {
    String large = PAGE + " ".repeat(1 << 20);
    origin.on("/large", 200, gzip(large), HTML, "Content-Encoding: gzip", "ETag: \"z\"");
    Message reply = get("/large");
    assertThat(reply.header("ETag")).isEqualTo("W/\"z\"");
    assertThat(reply.body().equals(large)).isTrue();
  }

  @Test
  void textIsCompressedUnlessThatWouldBreakSomething() throws Exception {
    String css = "Content-Type: text/css";
    origin.on("/a.css", 200, LONG, css, "ETag: \"a\"");
    Message sheet = get("/a.css", GZIP);
    assertThat(gunzip(sheet.body())).isEqualTo(LONG);
    assertThat(sheet.header("ETag")).isEqualTo("W/\"a\"");
    assertThat(get("/a.css").header("ETag")).isEqualTo("\"a\"");

    origin.on("/range.css", 206, LONG, css, "Content-Range: bytes 0-3999/9000");
    assertThat(get("/range.css", GZIP, "Range: bytes=0-3999").body()).isEqualTo(LONG);
    assertThat(origin.last().header("Range")).isEqualTo("bytes=0-3999");
    origin.on("/kept.css", 200, LONG, css, "Cache-Control: private, no-transform");
    origin.on("/record", 200, LONG, "Content-Type: application/json", "ETag: \"a\"");
    origin.on("/coded.css", 200, LONG, css, "Content-Encoding: gzip");
    for (String path : List.of("/kept.css", "/record", "/coded.css")) {
      assertThat(get(path, GZIP).body()).as(path).isEqualTo(LONG);
    }
  }

  @Test
  void compressionHoldsNothingBack() throws Exception {
    origin.on(
        "/progress",
        (request, wire) ->
            wire.head("HTTP/1.1 200 OK", "Content-Type: text/plain", "Transfer-Encoding: chunked")
                .chunk("10%"));
    Message reply = get("/progress", GZIP);
    String zipped = "";
    // The headers' own flush gives gzip's head and an empty block, which are 15 bytes.
    while (!zipped.endsWith("\0\0\u00ff\u00ff") || zipped.length() <= 15) {
      zipped += reply.chunk();
    }
    InputStream text = new GZIPInputStream(new ByteArrayInputStream(zipped.getBytes(ISO_8859_1)));
    assertThat(text.readNBytes(3)).asString(ISO_8859_1).isEqualTo("10%");
  }
}
