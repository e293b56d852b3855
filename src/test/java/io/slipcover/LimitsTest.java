package io.slipcover;

import static io.slipcover.Application.layout;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest extends EngineTest {
  private static final String START = "<!DOCTYPE html><html><head></head><body>";

  @BeforeEach
  void writeLayout() {
    app.decorator("default.html", layout("", "<main></main>"));
  }

  @Test
  void aPageOver16MiBPassesThrough() {
    String largest = START + "x".repeat((16 << 20) - START.length());
    assertDecorated(largest);
    assertPassedThrough(largest + "x", "max-page-size");
  }

  @Test
  void theSizeLimitCanBeSet() {
    app.file("WEB-INF/slipcover.xml", "<slipcover max-page-size='1KiB' on-error='fail'/>");
    String largest = START + "x".repeat(1024 - START.length());
    assertDecorated(largest);
    assertPassedThrough(largest + "x", "max-page-size");
  }

  /** html and body are the first two levels. A stylesheet makes the merge visit every element. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aPageDeeperThan512PassesThrough(boolean withStylesheet) {
    if (withStylesheet) {
      app.decorator("default.xsl", Application.stylesheet(""));
    }
    assertDecorated(START + "<div>".repeat(510) + "x" + "</div>".repeat(510));
    assertPassedThrough(START + "<div>".repeat(511) + "x" + "</div>".repeat(511), "512");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<div>",
        "<b>",
        "<font size=1><center>x",
        "<table><td>",
        "<svg>",
        "<template>",
        "<ul><li>"
      })
  void endlessNestingOfAnyKindPassesThrough(String tags) {
    assertPassedThrough(START + tags.repeat(100_000), "512");
  }

  @Test
  void anElementsAttributesAreNeverCutShort() {
    String attributes =
        IntStream.range(0, 600).mapToObj(i -> " a" + i + "=\"v\"").collect(Collectors.joining());
    assertThat(app.deploy().decorate("/", START + "<p" + attributes + ">")).contains(attributes);
  }

  static List<Named<Scaling.Shape>> shapes() {
    return Scaling.SHAPES.stream().map(shape -> Named.of(shape.name(), shape)).toList();
  }

  /** Unlike time, allocation does not depend on what else the machine is doing. */
  @ParameterizedTest
  @MethodSource("shapes")
  void memoryGrowsLinearly(Scaling.Shape shape) throws Exception {
    for (Scaling.Reader reader : Scaling.Reader.values()) {
      long small = Scaling.measure(folder, shape, reader, 1, 1).bytes();
      long large = Scaling.measure(folder, shape, reader, 10, 1).bytes();
      assertThat(large).as(reader.name()).isLessThan(small * 15);
    }
  }

  private void assertDecorated(String page) {
    assertThat(app.deploy().decorate("/", page).contains("<main>")).as(app.log.toString()).isTrue();
    assertThat(app.log).isEmpty();
  }

  private void assertPassedThrough(String page, String reason) {
    byte[] bytes = page.getBytes(UTF_8);
    assertThat(app.deploy().decorate("/big", bytes) == bytes).as("passed through").isTrue();
    assertThat(app.log).singleElement().asString().contains("/big", "undecorated", reason);
  }
}
