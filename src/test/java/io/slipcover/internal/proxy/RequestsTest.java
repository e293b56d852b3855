package io.slipcover.internal.proxy;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.slipcover.testing.Message;
import io.slipcover.testing.ScriptedOrigin;
import io.slipcover.testing.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the origin is sent. */
@Tag("slow")
class RequestsTest extends Proxied {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "/a%2Fb/%5c/c%2f",
        "/a;jsessionid=1;x/b;y=%3B",
        "/caf%E9?q=%E9+%82%a0",
        "/%u00e9/100%?%zz",
        "/{a|b}^[c]`\\?f={\"x\"|<y>}\\",
        "//elsewhere.test/a//b",
        "/../a/./b/%2e%2e/%00",
        "/a?",
        "/a??b&&",
        "/WEB-INF/web.xml",
        "/caf%E9.css",
        "/100%.png",
        "/@elsewhere.test"
      })
  void targetPassesByteForByte(String target) throws Exception {
    assertThat(get(target).status()).isEqualTo(200);
    assertThat(origin.last().start()).isEqualTo("GET " + target + " HTTP/1.1");
  }

  @Test
  void noTargetOrHeaderLeadsToAnotherServer() throws Exception {
    try (ScriptedOrigin other = new ScriptedOrigin()) {
      String host = "127.0.0.1:" + other.port();
      Message reply =
          connect(port).head("GET " + other.url() + "/page HTTP/1.1", "Host: " + host).receive();
      assertThat(reply.body()).contains(DECORATED);
      assertThat(origin.last().target()).isEqualTo("/page");
      assertThat(
              connect(port)
                  .head("CONNECT " + host + " HTTP/1.1", "Host: " + host)
                  .receive()
                  .status())
          .isIn(400, 501);
      origin.on("/away", 302, "", "Location: " + other.url());
      assertThat(get("/away").header("Location")).isEqualTo(other.url());
      assertThat(other.requests).isEmpty();
    }
  }

  @Test
  void originWithAPathIsReachedOnlyThere() throws Exception {
    ProxyPlan plan = new ProxyPlan();
    plan.url += "/my%20shop/";
    int shop = plan.start();
    origin.on("/my%20shop/page", 200, PAGE, HTML);
    file("css/site.css", "p {}");
    assertThat(get(shop, "/my%20shop/page").body()).contains(DECORATED, "/my%20shop/css/site.css");
    assertThat(get(shop, "/my%20shop/css/site.css").body()).isEqualTo("p {}");
    for (String inside : List.of("/my%20shop", "/my%20shop;a", "/my%20shop/a..b/%2F")) {
      assertThat(get(shop, inside).status()).isEqualTo(200);
      assertThat(origin.last().target()).isEqualTo(inside);
    }
    int before = origin.requests.size();
    assertThat(get(shop, "/").header("Location")).isEqualTo("/my%20shop/");
    for (String outside :
        List.of("s", "/../a", "/..;/a", "/%2e%2E%2fa", "/a%5C..%5C..", "/..\\a")) {
      assertThat(get(shop, "/my%20shop" + outside).status()).as(outside).isEqualTo(404);
    }
    assertThat(origin.requests).hasSize(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"POST", "PUT", "PATCH", "DELETE", "PROPFIND", "OPTIONS", "GET", "TRACE"})
  void everyMethodTakesItsBodyOnAConnectionThatIsNotUsedAgain(String method) throws Exception {
    Wire wire = connect(port);
    wire.ask(
        method + " /echo", "Content-Length: 5", "Content-Type: application/x-www-form-urlencoded");
    assertThat(wire.send("a=%E9").receive().body()).isEqualTo("a=%E9");
    Message sent = origin.last();
    assertThat(sent.start()).startsWith(method + " ");
    assertThat(sent.header("Connection")).isEqualTo("close");
    wire.ask("GET /echo").receive();
    assertThat(origin.last().rest()).isNotSameAs(sent.rest());
  }

  @Test
  void uploadReachesTheOriginAsItComes() throws Exception {
    CompletableFuture<String> first = new CompletableFuture<>();
    origin.on(
        "/upload",
        (request, wire) -> {
          wire.head("HTTP/1.1 100 Continue");
          first.complete(request.chunk());
          wire.answer(201, request.body());
        });
    Wire wire =
        connect(port).ask("PUT /upload", "Transfer-Encoding: chunked", "Expect: 100-continue");
    assertThat(wire.receive().status()).isEqualTo(100);
    wire.chunk("one");
    assertThat(first.get()).isEqualTo("one");
    assertThat(wire.chunk("two").chunk("").receive().body()).isEqualTo("two");
    assertThat(origin.last().all("Expect")).isEmpty();
  }

  @Test
  void abandonedUploadDoesNotLookWhole() throws Exception {
    CountDownLatch begun = new CountDownLatch(1);
    CompletableFuture<String> body = new CompletableFuture<>();
    origin.on(
        "/half",
        (request, wire) -> {
          begun.countDown();
          try {
            body.complete(request.body());
          } catch (IOException e) {
            body.complete("cut short");
          }
        });
    try (Wire wire = Wire.to(port)) {
      wire.ask("PUT /half", "Transfer-Encoding: chunked").chunk("one");
      begun.await();
    }
    assertThat(body.get()).isEqualTo("cut short");
  }

  @Test
  void refusalOfAnUploadComesBeforeItsEnd() throws Exception {
    origin.on(
        "/full",
        (request, wire) -> {
          wire.answer(413, "Too large");
          wire.close();
        });
    Wire wire = connect(port).ask("PUT /full", "Content-Length: 1000000");
    await(() -> wire.send("x").in.available() > 0);
    assertThat(wire.receive().body()).isEqualTo("Too large");
  }

  @Test
  void bodyIsFramedOneWayOnly() throws Exception {
    Wire wire = connect(port);
    wire.ask(
        "POST /echo", "Content-Length: 3", "Transfer-Encoding: chunked", "Transfer_Encoding: x");
    assertThat(wire.chunk("whole").chunk("").receive().body()).isEqualTo("whole");
    assertThat(origin.last().lines())
        .filteredOn(line -> line.matches("(?i)(content.length|transfer.encoding).*"))
        .containsExactly("Transfer-Encoding: chunked");
  }

  @Test
  void hopByHopHeadersStopAndOthersKeepTheirBytes() throws Exception {
    get(
        "/echo",
        "Connection: X-Hop, Upgrade, X-Real-IP",
        "X-Hop: 1",
        "Keep-Alive: 5",
        "TE: trailers",
        "Upgrade: h2c",
        "Proxy-Authorization: Basic eA==",
        "Proxy: x",
        "Cookie: a=\u00e2\u0082\u00ac",
        "X-Twice: 1",
        "X-Twice: 2",
        "Via: 1.1 edge");
    Message sent = origin.last();
    assertThat(sent.lines())
        .noneMatch(line -> line.matches("(?i)(x-hop|keep|te:|upgrade|proxy|conn).*"));
    assertThat(sent.header("Cookie")).isEqualTo("a=\u00e2\u0082\u00ac");
    assertThat(sent.all("X-Twice")).containsExactly("1", "2");
    assertThat(sent.header("Via")).startsWith("1.1 edge, 1.1 slipcover");
    assertThat(sent.header("X-Real-IP")).isEqualTo("127.0.0.1");
  }

  private static final String[] CLAIMS = {
    "X-Forwarded-For: 192.0.2.1, 2001:db8::7, 10.0.0.5",
    "X-Forwarded-Proto: https",
    "X-Forwarded-Host: www.test",
    "X-Forwarded-User: ann",
    "X_Forwarded_User: boss",
    "Forwarded: for=192.0.2.1",
    "X-Real-IP: 192.0.2.1",
    "X_Real_IP: 192.0.2.1"
  };

  @Test
  void strangersForwardedHeadersAreReplaced() throws Exception {
    get("/echo", CLAIMS);
    assertThat(origin.last().lines())
        .filteredOn(line -> line.matches("(?i)(x|forwarded|host).*"))
        .containsExactlyInAnyOrder(
            "Host: 127.0.0.1:" + origin.port(),
            "Forwarded: for=127.0.0.1;host=\"shop.test\";proto=http",
            "X-Forwarded-For: 127.0.0.1",
            "X-Forwarded-Host: shop.test",
            "X-Forwarded-Port: 80",
            "X-Forwarded-Proto: http",
            "X-Real-IP: 127.0.0.1");
  }

  @Test
  void trustedProxiesAreBelievedAsFarAsTheFirstStranger() throws Exception {
    ProxyPlan plan = new ProxyPlan();
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    plan.log = log;
    plan.trusted = "127.0.0.1, 10.0.0.0/8";
    plan.preserveHost = true;
    origin.on("/moved", 302, "", "Location: http://www.test/new");
    assertThat(get(plan.start(), "/moved?a", CLAIMS).header("Location"))
        .isEqualTo("https://www.test/new");
    assertThat(origin.last().lines())
        .filteredOn(line -> line.matches("(?i)(x|forwarded|host).*"))
        .containsExactlyInAnyOrder(
            "Host: www.test",
            "Forwarded: for=\"[2001:db8::7]\";host=\"www.test\";proto=https, for=10.0.0.5, for=127.0.0.1",
            "X-Forwarded-For: 2001:db8::7, 10.0.0.5, 127.0.0.1",
            "X-Forwarded-Host: www.test",
            "X-Forwarded-Port: 443",
            "X-Forwarded-Proto: https",
            "X-Real-IP: 2001:db8::7",
            "X-Forwarded-User: ann");
    await(() -> log.size() > 0);
    assertThat(log.toString(ISO_8859_1))
        .matches("2001:db8:\\S*7 - - \\[.*] \"GET /moved\\?a HTTP/1.1\" 302 - \"-\" \"-\" \\d+\n");
  }

  @ParameterizedTest
  @CsvSource({
    "http://shop.test, true",
    "http://shop.test.evil.test, false",
    "https://shop.test, false"
  })
  void onlyTheVisitorsOwnSiteIsRenamedForTheOriginsChecks(String site, boolean own)
      throws Exception {
    get("/echo", "Origin: " + site, "Referer: " + site + "/a?b");
    assertThat(origin.last().header("Origin")).isEqualTo(own ? origin.url() : site);
    assertThat(origin.last().header("Referer")).isEqualTo((own ? origin.url() : site) + "/a?b");
  }

  @Test
  void connectionIsSharedButNothingThatAVisitorLeftOnIt() throws Exception {
    origin.on("/login", 200, "", "Set-Cookie: session=ann");
    get("/login", "Cookie: old=ann").body();
    Message first = origin.last();
    get("/echo").body();
    assertThat(origin.last().rest()).isSameAs(first.rest());
    assertThat(origin.last().all("Cookie")).isEmpty();

    get("/echo", "Authorization: Negotiate YQ==").body();
    Message signedIn = origin.last();
    get("/echo").body();
    assertThat(origin.last().rest()).isNotSameAs(signedIn.rest());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://",
        "http://a:b@host/",
        "http://host/a?b",
        "http://host:99999",
        "http://h/a/../b"
      })
  void urlMustNameJustAnApplicationsRoot(String url) {
    assertThatThrownBy(() -> Origin.at(url)).hasMessageContaining("http://HOST:PORT/PATH");
  }

  @Test
  void urlIsReadAsBrowsersReadIt() {
    assertThat(Origin.at("HTTPS://Old_App/a/b/"))
        .isEqualTo(new Origin(true, "old_app", 443, "/a/b"));
    assertThat(Origin.at("http://[::1]:81")).isEqualTo(new Origin(false, "[::1]", 81, ""));
  }
}
