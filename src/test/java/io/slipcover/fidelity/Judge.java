package io.slipcover.fidelity;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.slipcover.Slipcover;
import io.slipcover.internal.html.Doctypes;
import io.slipcover.testing.Browser;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.json.Json;

/** Asks Chromium whether pages are the same inside a layout as alone, by either path. */
final class Judge implements AutoCloseable {
  private static final Path APPLICATION = Path.of("src/test/resources/fidelity");
  private static final Pattern DOCTYPE =
      Pattern.compile("(?is)\\s*+(?:(?:<!--.*?-->|<\\?[^>]*>)\\s*)*+(<!doctype[^>]*>)");
  private static final String SEPARATOR = "\0next field\0";
  private static final int BATCH_CHARS = 2_000_000;

  /** The first difference for each page that has one, by the page's name. */
  record Verdicts(Map<String, String> content, Map<String, String> layout) {}

  private final ChromeDriver browser = Browser.open();
  private final Slipcover slipcover = Slipcover.builder().application(APPLICATION).build();
  private final Json json = new Json();

  // Pages reach the browser many times faster by HTTP than as arguments of a script.
  private final HttpServer server;
  private volatile byte[] trials = {};

  Judge() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext("/", exchange -> send(exchange, "<!DOCTYPE html>".getBytes(UTF_8)));
    server.createContext("/trials", exchange -> send(exchange, trials));
    server.start();
    browser.manage().timeouts().scriptTimeout(Duration.ofMinutes(5));
    browser.get("http://localhost:" + server.getAddress().getPort() + "/");
  }

  private static void send(HttpExchange exchange, byte[] body) throws IOException {
    try (exchange) {
      exchange.getResponseHeaders().set("Content-Type", "text/html");
      exchange
          .getResponseHeaders()
          .set("Content-Security-Policy", "default-src 'none'; connect-src 'self'");
      exchange.sendResponseHeaders(200, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  /** Judges each page under a layout that is in the same mode, quirks or standards, as itself. */
  Verdicts judge(Map<String, String> pages) throws IOException {
    return judge(pages, true);
  }

  Verdicts judgeInStandardsMode(Map<String, String> pages) throws IOException {
    return judge(pages, false);
  }

  /** Runs a script on {@code doc}, the page as decorated by the layout of that name. */
  Object inspect(String layout, String page, String script) {
    return browser.executeScript(
        "const doc = document.body.appendChild(document.createElement('iframe')).contentDocument;"
            + "doc.write(arguments[0]); doc.close();"
            + script,
        slipcover.decorate("/" + layout, page));
  }

  private Verdicts judge(Map<String, String> pages, boolean sameMode) throws IOException {
    Verdicts verdicts = new Verdicts(new TreeMap<>(), new TreeMap<>());
    List<Map<String, String>> batch = new ArrayList<>();
    int size = 0;
    for (Map.Entry<String, String> page : pages.entrySet()) {
      String mode = sameMode && isQuirky(page.getValue()) ? "quirks" : "standards";
      Map<String, String> layoutsByResult = new LinkedHashMap<>();
      for (String layout : List.of(mode + "-tree", mode)) {
        layoutsByResult.putIfAbsent(slipcover.decorate("/" + layout, page.getValue()), layout);
      }
      for (Map.Entry<String, String> result : layoutsByResult.entrySet()) {
        Path layout = APPLICATION.resolve("WEB-INF/decorators/" + result.getValue() + ".html");
        batch.add(
            Map.of(
                "name", page.getKey(),
                "by", result.getValue(),
                "page", page.getValue(),
                "decorated", result.getKey(),
                "layout", Files.readString(layout)));
        size += page.getValue().length();
      }
      if (size > BATCH_CHARS) {
        run(batch, verdicts);
        batch.clear();
        size = 0;
      }
    }
    run(batch, verdicts);
    return verdicts;
  }

  private void run(List<Map<String, String>> batch, Verdicts verdicts) throws IOException {
    String script = Files.readString(APPLICATION.resolve("judge.js"));
    StringJoiner fields = new StringJoiner(SEPARATOR);
    for (Map<String, String> trial : batch) {
      fields.add(trial.get("page")).add(trial.get("decorated")).add(trial.get("layout"));
    }
    trials = fields.toString().getBytes(UTF_8);
    List<List<String>> answers =
        json.toType((String) browser.executeAsyncScript(script), List.class);
    for (int i = 0; i < batch.size(); i++) {
      note(verdicts.content(), batch.get(i), answers.get(i).get(0));
      note(verdicts.layout(), batch.get(i), answers.get(i).get(1));
    }
  }

  private static void note(Map<String, String> faults, Map<String, String> trial, String fault) {
    if (!fault.isEmpty()) {
      String page = trial.get("page");
      String shown = page.length() < 300 ? " in " + page.replace("\n", "\\n") : "";
      faults.putIfAbsent(trial.get("name"), trial.get("by") + ": " + fault + shown);
    }
  }

  private static boolean isQuirky(String page) {
    Matcher doctype = DOCTYPE.matcher(page);
    return Doctypes.isQuirky(doctype.lookingAt() ? doctype.group(1) : "");
  }

  @Override
  public void close() {
    browser.quit();
    server.stop(0);
  }
}
