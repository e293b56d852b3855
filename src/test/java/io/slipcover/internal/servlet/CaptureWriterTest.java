package io.slipcover.internal.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureWriterTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "Shift_JIS"})
  void textInAnyPiecesGivesTheBytesOfTheWhole(String name) throws IOException {
    Random random = new Random(1);
    List<String> runs = List.of("a", "é", "日", "\uD83D\uDE00", "\uDE00", "\uD83Dx");
    StringBuilder text = new StringBuilder();
    while (text.length() < 200_000) {
      text.append(runs.get(random.nextInt(runs.size())).repeat(1 << random.nextInt(11)));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    try (CaptureWriter writer = new CaptureWriter(bytes, Charset.forName(name))) {
      for (int at = 0, count; at < text.length(); at += count) {
        count = Math.min(text.length() - at, 1 + random.nextInt(1 << random.nextInt(13)));
        writer.write(text.substring(at, at + count));
      }
    }

    assertThat(Arrays.mismatch(bytes.toByteArray(), text.toString().getBytes(name))).isEqualTo(-1);
  }
}
