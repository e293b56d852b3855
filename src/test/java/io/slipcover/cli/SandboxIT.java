package io.slipcover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Secrets;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Views over HTTP, in the jar where Saxon is relocated, and in a heap whose end is fatal. */
class SandboxIT extends Cli {
  private static final int TIMES = 4;

  @Override
  ProcessBuilder command(String... arguments) {
    ProcessBuilder builder = super.command(arguments);
    builder
        .command()
        .addAll(
            builder.command().indexOf("-jar"), List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
    return builder;
  }

  @BeforeEach
  void createApplication() throws IOException {
    file(
        "app/WEB-INF/slipcover.xml",
        "<slipcover><view path='*.xml' select='name(*)'/></slipcover>");
    file("app/WEB-INF/decorators/default.html", LAYOUT);
    view("show", "<xsl:value-of select='.'/>");
    file("app/small.xml", "<show>Small</show>");
  }

  @Test
  void viewsReachNothingOutside() throws Exception {
    view("parse", "<xsl:value-of select='parse-xml(.)'/>");
    view(
        "run",
        "<xsl:try><xsl:evaluate xpath='string(.)'/><xsl:catch select='$Q{http://www.w3.org/2005/xqt-errors}description'/></xsl:try>");
    try (Secrets secrets = new Secrets(folder)) {
      String root = serve("app");
      int count = 0;
      for (String place : secrets.places()) {
        String entity =
            "<!DOCTYPE show [<!ENTITY e SYSTEM '" + place + "/secret.xml'>]><show>(&e;)</show>";
        Map<String, String> results =
            Map.of(
                entity,
                "<p>()</p>",
                "<parse><![CDATA[" + entity + "]]></parse>",
                "<p>()</p>",
                "<run>Q{http://saxon.sf.net/}doc('" + place + "/secret.xml', map {})</run>",
                "doc has been disabled",
                "<run>transform(map {'stylesheet-location': '" + place + "/secret.xsl'})</run>",
                "transform has been disabled",
                "<run>doc-available('"
                    + place
                    + "/secret.xml'), doc-available('app:/small.xml')</run>",
                "<p>false true</p>");
        for (Map.Entry<String, String> result : results.entrySet()) {
          String name = count++ + ".xml";
          file("app/" + name, result.getKey());
          for (int i = 0; i < TIMES; i++) {
            assertThat(get(root + name)).contains(result.getValue()).doesNotContain(Secrets.TEXT);
          }
        }
      }
      assertThat(secrets.requests()).isZero();
    }
  }

  @Test
  void dataThatWouldFillTheHeapIsSentAsItIs() throws Exception {
    view("flood", "<xsl:for-each select='1 to 2000000000'><b>€</b></xsl:for-each>");
    String entity = "<!DOCTYPE show [<!ENTITY e '€" + "x".repeat(40_000) + "'>]>";
    List<String> documents =
        List.of(
            "<show>" + "<b c=''/>x".repeat(1_200_000) + "</show>",
            "<show>€" + "x".repeat(12_000_000) + "</show>",
            entity + "<show a='" + "&e;".repeat(1200) + "'/>",
            entity + "<show>" + "&e;".repeat(1200) + "</show>",
            IntStream.range(0, 3000)
                .mapToObj(i -> "<b xmlns='urn:" + "x".repeat(900) + i + "'/>")
                .collect(Collectors.joining("", "<show>", "</show>")),
            "<flood/>");
    for (int i = 0; i < documents.size(); i++) {
      file("app/" + i + ".xml", documents.get(i));
    }
    String root = serve("app");
    ExecutorService visitors = Executors.newFixedThreadPool(TIMES);
    try {
      for (int i = 0; i < documents.size(); i++) {
        String url = root + i + ".xml";
        String data = documents.get(i);
        Callable<Boolean> visit = () -> get(url).equals(data);
        for (Future<Boolean> isWhole : visitors.invokeAll(Collections.nCopies(TIMES, visit))) {
          assertThat(isWhole.get()).as(url).isTrue();
        }
      }
    } finally {
      visitors.shutdownNow();
    }
    assertThat(get(root + "small.xml")).contains("<main><p>Small</p></main>");
  }

  private void view(String name, String body) throws IOException {
    file(
        "app/WEB-INF/views/" + name + ".xsl",
        stylesheet("<xsl:template match='/'><p>" + body + "</p></xsl:template>"));
  }
}
