package io.slipcover.cli;

import static io.slipcover.testing.ScriptedOrigin.HTML;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Message;
import io.slipcover.testing.ScriptedOrigin;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@code init} requests and writes. {@code FirstLayoutTest} has what it makes of pages. */
class InitIT extends Cli {
  private static final String OLD =
      """
      <title>%1$s</title><link rel=stylesheet href=old.css>
      <div id=menu><a href="%2$s">%3$s</a> <a href=delete-all>Delete</a></div><p>About %1$s<img src=a.gif>
      """;

  @Test
  void onlyThePagesNamedAreRequested() throws Exception {
    try (ScriptedOrigin origin = new ScriptedOrigin()) {
      String home = origin.url() + "/shop/home";
      origin.on("/shop/", 302, "", "Location: " + origin.url() + "/shop/a", "Set-Cookie: s=1");
      origin.on("/shop/a", 200, OLD.formatted("A", home, "Home"), HTML);
      origin.on("/shop/b", 200, OLD.formatted("B", home, "Home"), HTML);
      Result result =
          succeeds(
              "init",
              origin.url() + "/shop/",
              "/",
              "b?q=a b",
              "/a",
              "--decorators",
              "my look",
              "--cookie",
              "who=secret");

      assertThat(origin.requests.stream().map(Message::start))
          .containsExactly(
              "GET /shop/ HTTP/1.1",
              "GET /shop/a HTTP/1.1",
              "GET /shop/b?q=a%20b HTTP/1.1",
              "GET /shop/a HTTP/1.1");
      assertThat(origin.last().header("Cookie")).isEqualTo("who=secret; s=1");
      assertThat(result.err()).isEmpty();
      assertThat(result.out())
          .contains("the same as an earlier page", "#menu moves into the layout")
          .endsWith("serve " + origin.url() + "/shop/ --decorators 'my look'\n");
      assertThat(read("my look/default.html"))
          .contains("href=\"home\"")
          .doesNotContain("127.0.0.1", "secret");
    }
  }

  @Test
  void applicationIsReadUndecoratedAndInItsOwnEncoding() throws Exception {
    file("app/WEB-INF/decorators/default.html", LAYOUT.replace(".old", "#menu"));
    for (String name : List.of("a", "b")) {
      String page = "<meta charset=windows-1251>" + OLD.formatted(name, "/shop/b.html", "Заказы");
      Files.writeString(
          folder.resolve("app/" + name + ".html"), page, Charset.forName("windows-1251"));
    }
    assertThat(
            succeeds(
                    "init",
                    "app",
                    "/a.html",
                    "/b.html",
                    "--decorators",
                    "look",
                    "--context-path",
                    "shop")
                .out())
        .endsWith("serve app --decorators look --context-path /shop\n");
    assertThat(read("look/default.html")).contains("<a href=\"b.html\">Заказы</a>");
    assertThat(
            read("look/default.html")
                + read("look/slipcover/site.css")
                + read("look/slipcover/pages.css"))
        .doesNotContain("{{");
  }

  @Test
  void nothingIsWrittenIfAFileExistsOrAPageFails() throws Exception {
    try (ScriptedOrigin origin = new ScriptedOrigin()) {
      file("look/slipcover/pages.css", "mine");
      assertThat(fails(1, "init", origin.url(), "/a", "--decorators", "look"))
          .contains("pages.css exists");
      assertThat(read("look/slipcover/pages.css")).isEqualTo("mine");
      assertThat(folder.resolve("look/default.html")).doesNotExist();
      assertThat(origin.requests).isEmpty();

      origin.on("/a", 200, PAGE, HTML);
      origin.on("/b", 403, "No");
      assertThat(fails(1, "init", origin.url(), "/a", "/b", "--decorators", "new"))
          .contains("/b has status 403", "--cookie");
      assertThat(folder.resolve("new")).doesNotExist();
    }
  }
}
