package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.internal.config.Navigation;
import io.slipcover.internal.config.PageRequest;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What visitors share through the cache of plans, and what they never do. */
class PlansTest {
  private static final String PRIVATE =
      """
      <!DOCTYPE html><html lang="$"><head><title>$</title>
      <meta name="description" content="$"><meta name="csrf" content="$">
      <link rel="canonical" href="/$"><script>token = "$"</script><!-- $ --></head>
      <body data-user="$" onload="hello('$')"><p>$<div id="sidebar" title="$">$</div>
      <div id="content" style="--user: $"><input value="$"></div>$</body></html>""";

  private final BothPaths paths = new BothPaths();

  @Test
  void pagesOfOneShapeShareAPlanButNoSecret() {
    for (String layout : new String[] {"slots", "inner"}) {
      String first = paths.fast(layout, PRIVATE.replace("$", "SECRET-A"));
      String second = paths.fast(layout, PRIVATE.replace("$", "SECRET-B"));

      assertThat(first.split("SECRET-A", -1).length).isGreaterThan(14);
      assertThat(second).isEqualTo(first.replace("SECRET-A", "SECRET-B"));
    }
    assertThat(paths.plans.size()).isEqualTo(2);
  }

  @Test
  void nonceAndAddressAreGapsOfOnePlan() {
    String page =
        "<head><meta http-equiv=Content-Security-Policy content=\"default-src 'nonce-$'\"><base href=/b/></head>";
    String first =
        paths.fast(
            "picky",
            page.replace("$", "SECRETA").getBytes(UTF_8),
            PageRequest.offline("/SECRETA", "/shop", "SECRETA", null));
    String second =
        paths.fast(
            "picky",
            page.replace("$", "SECRETB").getBytes(UTF_8),
            PageRequest.offline("/SECRETB", "/shop", "SECRETB", null));
    assertThat(first).contains("nonce=\"SECRETA\"", "href=\"/shop/SECRETA?SECRETA#top\"");
    assertThat(second).isEqualTo(first.replace("SECRETA", "SECRETB"));
    assertThat(paths.plans.size()).isEqualTo(1);
  }

  @Test
  void aLayoutsSettledPartsFollowTheRootAndKeepNothingOfAVisitor() {
    byte[] page = PRIVATE.getBytes(UTF_8);
    Navigation session =
        new Navigation() {
          @Override
          public String sessionParameter() {
            return ";jsessionid=SECRET";
          }
        };
    for (PageRequest request :
        List.of(
            BothPaths.navigating(session),
            BothPaths.request("/shop", "/a"),
            BothPaths.request("/other", "/a"),
            BothPaths.navigating(session))) {
      assertThat(paths.compareScanned("default", page, request)).isTrue();
    }
  }

  @Test
  void visitorsAtOnceGetTheirOwnPages() {
    String expected = paths.fast("slots", PRIVATE);
    IntStream.range(0, 5000)
        .parallel()
        .mapToObj(i -> "visitor" + i)
        .forEach(
            name ->
                assertThat(paths.fast("slots", PRIVATE.replace("$", name)))
                    .isEqualTo(expected.replace("$", name)));
  }

  @Test
  void valuesThatTheStylesheetReadsGetPlansOfTheirOwn() {
    assertThat(paths.fast("slots", "<body class=alice>x")).contains("alice");
    assertThat(paths.fast("slots", "<body class=bob>x")).contains("bob").doesNotContain("alice");
  }

  @Test
  void valuesAreEscapedForWhereTheyLand() {
    String hostile = "&quot;>&lt;/title>&lt;script>&amp;amp;&#13;é&#x1F600;";
    String page = PRIVATE.replace("$", hostile);

    assertThat(paths.compare("slots", page)).isTrue();
    assertThat(paths.compare("inner", page.getBytes(ISO_8859_1))).isTrue();
  }

  @Test
  void aPageCannotForgeAHole() {
    assertThat(paths.fast("slots", "<title>T</title><body class='&#xFDD0;0;;'>")).isNull();
    assertThat(paths.compare("slots", "<title>\uFDD01;;</title><body title=x>\uFDD00;;")).isTrue();
  }

  @Test
  void theApplicationsRootAndThePagesFolderAreNotShared() {
    byte[] page = "<head><link rel=stylesheet href=css/site.css>".getBytes(UTF_8);

    assertThat(paths.fast("slots", page, BothPaths.request("/a", "/page")))
        .contains("/a/css/site.css")
        .containsOnlyOnce("site.css");
    assertThat(paths.fast("slots", page, BothPaths.request("/b", "/page")))
        .contains("/b/css/site.css");
    assertThat(paths.fast("slots", page, BothPaths.request("/a", "/deeper/page")))
        .contains("/a/css/site.css", "\"css/site.css");
  }

  @Test
  void endlessShapesDoNotGrowMemory() {
    String padding = "x".repeat(8000);
    int pages = 1200;
    for (int i = 0; i < pages; i++) {
      assertThat(paths.fast("default", "<body class=" + padding + i + ">")).contains(padding + i);
    }
    assertThat(paths.plans.size()).isLessThan(pages * 2 / 3);
    assertThat(paths.plans.weight()).isBetween(Plans.CAPACITY / 2, Plans.CAPACITY);
  }
}
