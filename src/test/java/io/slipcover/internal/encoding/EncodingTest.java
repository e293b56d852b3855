package io.slipcover.internal.encoding;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.slipcover.testing.Outside;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EncodingTest {
  /** Each character of a page here stands for one byte. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ï»¿<meta charset=gbk>                       | latin2   | UTF-8      | UTF-8
      þÿ                                          | UTF-8    | UTF-8      | UTF-16BE
      ÿþ                                          |          | UTF-8      | UTF-16LE
      <meta charset=gbk>                          | latin2   | UTF-8      | ISO-8859-2
      <meta charset=gbk>                          | nonsense | UTF-8      | GBK
      <meta charset=nonsense><META CHARSET='SJIS'>|          | UTF-8      | Shift_JIS
      <meta charset=utf-16>                       |          | latin1     | UTF-8
      <meta charset=x-user-defined>               |          | UTF-8      | windows-1252
      <meta content="a; Charset = 'koi8-r'" http-equiv=Content-Type> | | UTF-8 | KOI8-R
      <meta content="text/html; charset=gbk">     |          | UTF-8      | UTF-8
      <!-- <meta charset=gbk> -->                 |          | UTF-8      | UTF-8
      <!--><meta charset=gbk>                     |          | UTF-8      | GBK
      <script>'<meta charset=gbk>'</SCRIPT><meta charset=big5> | | UTF-8  | Big5
      <p title="<meta charset=gbk>">              |          | UTF-8      | UTF-8
      <?xml version="1.0" encoding="latin2"?>     |          | UTF-8      | ISO-8859-2
      <?xml encoding="latin2"?><meta charset=gbk> |          | UTF-8      | GBK
      <p>CafÃ©                                    |          | latin1     | UTF-8
      <p>Café                                     |          | UTF-8      | windows-1252
      <p>Cafe                                     |          | ISO-8859-1 | windows-1252
      <p>Cafe                                     |          | MS949      | EUC-KR
      <p>Cafe                                     |          | UTF-16     | UTF-8
      <p>Cafe                                     |          | not a name | windows-1252
      """)
  void pageIsReadAsABrowserWould(String page, String declared, String forms, String expected) {
    assertThat(Encoding.ofPage(page.getBytes(ISO_8859_1), page.length(), declared, forms).name())
        .isEqualTo(expected);
  }

  @Test
  void lateMetaCountsOnlyInTheHead() {
    String late = "<!--" + "x".repeat(2000) + "--><meta charset=gbk>";
    assertThat(sniff("<html><head>" + late)).isEqualTo("GBK");
    assertThat(sniff("<html><body>" + late)).isEqualTo("windows-1252");
  }

  @Test
  void bytesPastTheLengthAreNotRead() {
    String page =
        "<?xml v?><!-- --><script a='b'></script><meta content='charset=\"x' charset=gbk>";
    byte[] data = (page + "é").getBytes(ISO_8859_1);
    for (int length = 0; length < page.length(); length++) {
      assertThat(Encoding.ofPage(data, length, null, "KOI8-R").name()).isEqualTo("KOI8-R");
    }
    assertThat(Encoding.ofPage(data, page.length(), null, "KOI8-R").name()).isEqualTo("GBK");
  }

  @Test
  void html5libCasesGetTheirEncoding() throws Exception {
    Pattern test = Pattern.compile("#data\n(.*?)\n#encoding\n(\\S+)", Pattern.DOTALL);
    List<String> wrong = new ArrayList<>();
    int count = 0;
    for (String file : List.of("tests1.dat", "tests2.dat")) {
      Matcher cases =
          test.matcher(
              Files.readString(Outside.data().resolve("html5lib/encoding/" + file), ISO_8859_1));
      while (cases.find()) {
        count++;
        if (!sniff(cases.group(1)).equals(Encoding.forLabel(cases.group(2)).name())) {
          wrong.add(cases.group());
        }
      }
    }
    // The standard takes a meta in the text of a script or a style. Chromium does not, nor do we.
    assertThat(wrong)
        .hasSize(3)
        .allMatch(text -> text.matches("(?s).*<(script|style).*<meta.*</\\1>.*"));
    assertThat(count).isEqualTo(81);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ISO-8859-1  | 80 93 e9 94     | €“é”
      us-ascii    | 81 8d           | '\u0081\u008D'
      ISO-8859-9  | 80 f0           | €ğ
      tis-620     | 80 a1           | €ก
      Shift_JIS   | 87 40 95 5c     | ①表
      EUC-JP      | ad a1 8e b1     | ①ｱ
      GB2312      | e9 46           | 镕
      gb18030     | 94 39 fc 36     | 😀
      EUC-KR      | 8c 63           | 똠
      Big5        | a3 e1 f9 d6     | €碁
      ISO-2022-JP | 1b 24 42 46 7c 2d 21 1b 28 42 | 日①
      ISO-2022-JP | 1b 28 49 31 1b 28 4a 5c 1b 28 42 5c | ｱ¥\\
      """)
  void labelsMeanTheirSupersets(String label, String hex, String text) {
    byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(hex);
    Encoding encoding = Encoding.forLabel(label);
    assertThat(encoding.decode(bytes, 0, bytes.length)).isEqualTo(text);
    assertThat(encoding.encode(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, e6 97 3c",
    "Shift_JIS, 81 3c",
    "EUC-JP, a4 3c",
    "EUC-JP, 8f b0 3c",
    "Big5, a4 3c",
    "GBK, b0 3c",
    "EUC-KR, b0 3c",
    "UTF-16LE, 00 d8 3c 00",
    "ISO-2022-JP, 1b 3c"
  })
  void invalidBytesDoNotSwallowMarkup(String label, String hex) {
    byte[] bytes = HexFormat.ofDelimiter(" ").parseHex(hex);
    assertThat(Encoding.forLabel(label).decode(bytes, 0, bytes.length)).isEqualTo("\uFFFD<");
  }

  static Stream<Encoding> writable() {
    return EncodingTable.ROWS.stream()
        .map(row -> Encoding.forLabel(row.name()).forOutput())
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("writable")
  void whatCanBeEncodedComesBack(Encoding encoding) {
    int[] all = IntStream.range(0, 0x30000).filter(encoding::canEncode).toArray();
    String text = new String(all, 0, all.length);
    byte[] bytes = encoding.encode(text);
    assertThat(all.length).isGreaterThan(200);
    assertThat(encoding.decode(bytes, 0, bytes.length).codePoints().toArray()).isEqualTo(all);
  }

  @Test
  void lookalikesAreNotEncodable() {
    // The JDK writes these as the bytes of a backslash and a tilde.
    assertThat(Encoding.forLabel("Shift_JIS").canEncode('¥')).isFalse();
    assertThat(Encoding.forLabel("EUC-JP").canEncode('‾')).isFalse();
    assertThat(Encoding.WINDOWS_1252.canEncode(0x96)).isFalse();
    assertThat(Encoding.UTF_8.canEncode(0xD800)).isFalse();
    assertThat(Encoding.WINDOWS_1252.encode("a😀b")).asString(ISO_8859_1).isEqualTo("a?b");
  }

  @Test
  void onlyStatelessEncodingsAreAsciiSafe() {
    assertThat(EncodingTable.ROWS.stream().map(EncodingTable.Row::name))
        .filteredOn(name -> !Encoding.forLabel(name).isAsciiSafe())
        .containsExactlyInAnyOrder("UTF-16BE", "UTF-16LE", "ISO-2022-JP", "replacement");
  }

  @Test
  void utf8IsValidWhenTheJdkSaysSo() {
    byte[] edges = HexFormat.of().parseHex("4141417f808f909fa0bfc1c2dfe0e1edeff0f4f5");
    Random random = new Random(1);
    for (int i = 0; i < 100_000; i++) {
      byte[] data = "0123456789abcdefgh".getBytes(UTF_8);
      int from = random.nextInt(15);
      for (int at = from; at < from + 4; at++) {
        data[at] = edges[random.nextInt(edges.length)];
      }
      boolean invalid =
          UTF_8.newDecoder().decode(ByteBuffer.wrap(data), CharBuffer.allocate(18), true).isError();
      assertThat(Utf8Codec.isValid(data, 0, data.length)).isEqualTo(!invalid);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      UTF-8          | <a>é–</a>
      x-UTF-16LE-BOM | <a>é–</a>
      UTF-16         | <a>é–</a>
      UTF-16BE       | <?xml version='1.0' encoding='UTF-16'?><a>é–</a>
      windows-1252   | <a>é–</a>
      windows-31j    | <?xml version='1.0' encoding='Shift_JIS'?><a>日本</a>
      """)
  void filesAreReadHoweverTheyWereSaved(String savedIn, String text) {
    byte[] bytes = text.getBytes(Charset.forName(savedIn));
    assertThat(Encoding.decodeXml(bytes)).isEqualTo(text);
    assertThat(Encoding.decodeHtml(bytes)).isEqualTo(text);
  }

  private static String sniff(String bytes) {
    return Encoding.ofPage(bytes.getBytes(ISO_8859_1), bytes.length(), null, "windows-1252").name();
  }

  @Test
  void strayByteDoesNotSpoilAUsersFileThatIsPlainlyUtf8() {
    byte[] file = "Café – Zoë ?".getBytes(StandardCharsets.UTF_8);
    file[file.length - 1] = (byte) 0xE9;
    assertThat(Encoding.decodeHtml(file)).isEqualTo("Café – Zoë \uFFFD");
    assertThat(Encoding.decodeXml(file)).isEqualTo("Café – Zoë \uFFFD");
    assertThat(Encoding.decodeXml("Café".getBytes(StandardCharsets.ISO_8859_1))).isEqualTo("Café");
  }
}
