package io.slipcover.internal.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Browser;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.chrome.ChromeDriver;

/** Labels and decoders, against Chromium's. */
class DecoderBrowserTest {
  private static final List<String> DOUBLE_BYTE =
      List.of("GBK", "gb18030", "Big5", "EUC-JP", "Shift_JIS", "EUC-KR");
  private static final Pattern ESCAPE = Pattern.compile("%u.{4}|%..");
  private static ChromeDriver browser;

  @BeforeAll
  static void open() {
    browser = Browser.open();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  /** Scripts cannot ask for the replacement encoding. */
  static Stream<String> names() {
    return EncodingTable.ROWS.stream()
        .map(EncodingTable.Row::name)
        .filter(n -> !n.equals("replacement"));
  }

  @Test
  void labelsNameTheSameEncodings() {
    Map<String, String> ours = new TreeMap<>();
    for (EncodingTable.Row row : EncodingTable.ROWS) {
      if (!row.name().equals("replacement")) {
        for (String label : (row.name() + " " + row.labels()).trim().split(" +", -1)) {
          ours.put(label, Encoding.forLabel(label).name());
        }
      }
    }
    assertThat(ours).hasSize(222);
    assertThat(
            (List<?>)
                browser.executeScript(
                    "return Object.entries(arguments[0]).filter("
                        + "([label, name]) => new TextDecoder(label).encoding != name.toLowerCase())",
                    ours))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyByteAndPairDecodesTheSame(String name) {
    Encoding encoding = Encoding.forLabel(name);
    List<byte[]> sequences = sequences(name);
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    sequences.forEach(joined::writeBytes);
    String answer =
        (String)
            browser.executeScript(
                """
                const [name, data, size] = arguments, decoded = [];
                const bytes = Uint8Array.from(atob(data), c => c.charCodeAt(0));
                for (let i = 0; i < bytes.length; i += size) {
                  decoded.push(escape(new TextDecoder(name).decode(bytes.subarray(i, i + size))));
                }
                return decoded.join(' ');
                """,
                name,
                Base64.getEncoder().encodeToString(joined.toByteArray()),
                sequences.get(0).length);
    String[] theirs = answer.split(" ", -1);
    List<String> different = new ArrayList<>();
    for (int i = 0; i < sequences.size(); i++) {
      byte[] bytes = sequences.get(i);
      String ours = encoding.decode(bytes, 0, bytes.length);
      // The JDK lacks some of Big5, but if the same bytes are written the browser sees no change.
      boolean keptAsBytes = name.equals("Big5") && Arrays.equals(encoding.encode(ours), bytes);
      if (!ours.equals(unescape(theirs[i])) && !keptAsBytes) {
        different.add(HexFormat.of().formatHex(bytes) + " " + theirs[i]);
      }
    }
    assertThat(different).isEmpty();
  }

  /** Sequences of one length, each closed by markup, which an invalid byte must not swallow. */
  private static List<byte[]> sequences(String name) {
    List<byte[]> sequences = new ArrayList<>();
    for (int b = 0; b <= 0xFF; b++) {
      if (name.startsWith("UTF-16")) {
        sequences.add(new byte[] {'a', 'a', (byte) b, (byte) b, '<', '<'});
      } else if (name.equals("ISO-2022-JP")) {
        for (int trail = 0x21; trail <= 0x7E && b > 0x20 && b < 0x7F; trail++) {
          sequences.add(new byte[] {0x1B, '$', 'B', (byte) b, (byte) trail, 0x1B, '(', 'B', '<'});
        }
      } else if (DOUBLE_BYTE.contains(name) || name.equals("UTF-8")) {
        for (int trail = 0x30; trail <= 0xFF && b >= 0x80; trail++) {
          sequences.add(new byte[] {(byte) b, (byte) trail, '<'});
        }
      } else {
        sequences.add(new byte[] {(byte) b, '<'});
      }
    }
    return sequences;
  }

  private static String unescape(String escaped) {
    return ESCAPE
        .matcher(escaped)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    Character.toString(
                        Integer.parseInt(found.group().replace("u", "").substring(1), 16))));
  }
}
