package io.slipcover.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;

/** A response, and the server's log to show if it is wrong. */
record Reply(HttpResponse<String> http, String log) {
  int status() {
    return http.statusCode();
  }

  String text() {
    return http.body();
  }

  String header(String name) {
    return http.headers().firstValue(name).orElse("");
  }

  /** Asserts the text of the layout's header, and some of the page's in the layout's main. */
  Reply isDecorated(int status, String header, String content) {
    Document page = Jsoup.parse(text());
    String evidence = text() + "\n" + log;
    assertThat(status()).as("%s", evidence).isEqualTo(status);
    assertThat(page.select("header").eachText()).as("%s", evidence).containsExactly(header);
    assertThat(page.select("main").text()).as("%s", evidence).contains(content);
    return this;
  }
}
