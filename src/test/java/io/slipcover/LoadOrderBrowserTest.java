package io.slipcover;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.slipcover.testing.Browser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * For generated pages and layouts, Chromium runs each side's scripts, and applies its styles, in
 * that side's own order.
 */
@Tag("slow")
class LoadOrderBrowserTest extends EngineTest {
  private static final int TRIALS = 120;

  /** What ran, what is applied, and for each two of the page's sheets which wins. */
  private static final String LOOK =
      """
      const [paths, done] = arguments;
      (async () => {
        const seen = [];
        for (const path of paths) {
          const frame = document.createElement('iframe');
          await new Promise(loaded => document.body.append(Object.assign(frame, {onload: loaded, src: path})));
          const view = frame.contentWindow, style = view.getComputedStyle(view.document.body);
          seen.push([
            view.ran ?? [],
            [...view.document.styleSheets].map(sheet => sheet.cssRules[0].style.getPropertyValue('--name') + sheet.media.mediaText),
            ['ab', 'ac', 'bc'].map(pair => style.getPropertyValue('--' + pair))]);
          frame.remove();
        }
        done(seen);
      })();
      """;

  private final Random random = new Random(13);
  private final Map<String, String> served = new ConcurrentHashMap<>();
  private int inline;

  @Test
  void eachSideKeepsItsOrder() throws IOException {
    for (String name : List.of("a", "b", "c")) {
      served.put("/" + name + ".js", script(name));
      served.put("/" + name + ".css", style(name));
    }
    for (int i = 0; i < TRIALS; i++) {
      String head =
          loaders(3) + (i % 3 == 0 ? "<template data-slot=head></template>" + loaders(2) : "");
      served.put(
          "/layout" + i, Application.layout(head, loaders(1) + "<main></main>" + loaders(3)));
      app.decorator(i + ".html", served.get("/layout" + i));
      served.put(
          "/page" + i,
          Application.layout(
              Application.decoratedBy("" + i) + loaders(4), "<p>Page</p>" + loaders(2)));
    }
    Slipcover slipcover = app.deploy();
    for (int i = 0; i < TRIALS; i++) {
      served.put("/merged" + i, slipcover.decorate("/merged" + i, served.get("/page" + i)));
    }
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", this::send);
    ChromeDriver browser = Browser.open();
    try {
      server.start();
      browser.get("http://localhost:" + server.getAddress().getPort() + "/");
      int[] saved = new int[2];
      for (int i = 0; i < TRIALS; i++) {
        @SuppressWarnings("unchecked")
        var seen =
            (List<List<List<String>>>)
                browser.executeAsyncScript(
                    LOOK, List.of("/page" + i, "/layout" + i, "/merged" + i));
        String subject =
            served.get("/layout" + i)
                + "\n"
                + served.get("/page" + i)
                + "\n"
                + served.get("/merged" + i);
        for (int kind = 0; kind < 2; kind++) {
          List<String> page = seen.get(0).get(kind);
          List<String> layout = seen.get(1).get(kind);
          List<String> merged = seen.get(2).get(kind);
          assertThat(isWithin(page, merged) && isWithin(layout, merged))
              .as("%s%n%s", subject, seen)
              .isTrue();
          assertThat(merged.size())
              .as("%s", subject)
              .isLessThanOrEqualTo(page.size() + layout.size());
          saved[kind] += page.size() + layout.size() - merged.size();
        }
        assertThePagesCascadeHolds(i, seen, subject);
      }
      assertThat(saved[0]).as("scripts that loaded once").isGreaterThan(TRIALS / 20);
      assertThat(saved[1]).as("stylesheets that loaded once").isGreaterThan(TRIALS / 20);
    } finally {
      browser.quit();
      server.stop(0);
    }
  }

  /** Styles that the layout puts after the page's are meant to win. */
  private void assertThePagesCascadeHolds(
      int trial, List<List<List<String>>> seen, String subject) {
    if (served.get("/layout" + trial).matches("(?s).*(<template|<body).*\\.css.*")) {
      return;
    }
    List<String> pairs = List.of("ab", "ac", "bc");
    for (int pair = 0; pair < pairs.size(); pair++) {
      if (seen.get(0).get(1).containsAll(List.of(pairs.get(pair).split("", 2)))) {
        assertThat(seen.get(2).get(2).get(pair))
            .as("%s", subject)
            .isEqualTo(seen.get(0).get(2).get(pair));
      }
    }
  }

  private static boolean isWithin(List<String> side, List<String> merged) {
    int found = 0;
    for (String name : merged) {
      found += found < side.size() && side.get(found).equals(name) ? 1 : 0;
    }
    return found == side.size();
  }

  private String loaders(int most) {
    StringBuilder markup = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      String name = pick("a", "a", "b", "c");
      markup.append(
          switch (random.nextInt(12)) {
            case 0 -> "<script>" + script("inline" + inline++) + "</script>";
            case 1 -> "<style>" + style("inline" + inline++) + "</style>";
            case 2, 3, 4, 5, 6 ->
                "<script %s src=%s.js></script>"
                    .formatted(
                        pick(
                            "",
                            "",
                            "",
                            "type=text/javascript",
                            "defer",
                            "nomodule",
                            "type=text/plain"),
                        name);
            default ->
                "<link rel=stylesheet %s href=%s.css>"
                    .formatted(pick("", "", "", "", "media=print"), name);
          });
    }
    return markup.toString();
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String script(String name) {
    return "(window.ran ??= []).push('" + name + "')";
  }

  private static String style(String name) {
    StringBuilder rule = new StringBuilder("body { --name: " + name);
    Stream.of("ab", "ac", "bc")
        .filter(pair -> pair.contains(name))
        .forEach(pair -> rule.append("; --" + pair + ": " + name));
    return rule + " }";
  }

  private void send(HttpExchange exchange) throws IOException {
    try (exchange) {
      String path = exchange.getRequestURI().getPath();
      byte[] body = served.getOrDefault(path, "<!DOCTYPE html>").getBytes(UTF_8);
      exchange
          .getResponseHeaders()
          .set(
              "Content-Type",
              path.endsWith(".js")
                  ? "text/javascript"
                  : path.endsWith(".css") ? "text/css" : "text/html");
      exchange.getResponseHeaders().set("Cache-Control", "max-age=600");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }
}
