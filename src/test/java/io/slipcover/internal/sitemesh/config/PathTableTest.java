package io.slipcover.internal.sitemesh.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class PathTableTest {
  private final Random random = new Random(8);

  @Test
  void randomPatternsChooseAsSiteMeshDoes() {
    int matched = 0;
    for (int round = 0; round < 5000; round++) {
      var theirs2 = new com.opensymphony.module.sitemesh.mapper.PathMapper();
      var theirs3 = new org.sitemesh.config.PathMapper<String>();
      PathTable<String> ours2 = PathTable.ofVersion2();
      PathTable<String> ours3 = PathTable.ofVersion3();
      StringBuilder all = new StringBuilder();
      for (int i = random.nextInt(6); i >= 0; i--) {
        String pattern = (random.nextInt(5) == 0 ? "*" : "/") + text("abA/.**?");
        theirs2.put(pattern, pattern);
        theirs3.put(pattern, pattern);
        ours2.put(pattern, pattern);
        ours3.put(pattern, pattern);
        all.append(' ').append(pattern);
      }
      for (int i = 0; i < 10; i++) {
        String path = "/" + text("abA/.");
        assertThat(ours2.get(path)).as("2: %s in%s", path, all).isEqualTo(theirs2.get(path));
        assertThat(ours3.get(path)).as("3: %s in%s", path, all).isEqualTo(theirs3.get(path));
        matched += ours3.get(path) == null ? 0 : 1;
      }
    }
    assertThat(matched).isBetween(10_000, 40_000);
  }

  private String text(String alphabet) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(5); i > 0; i--) {
      text.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return text.toString();
  }
}
