package io.slipcover.internal.merge;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;

/**
 * Looks for a page on which the scanner and the parser differ, by splicing bytes into generated
 * pages.
 */
public final class ScannerFuzzer {
  private static final BothPaths PATHS = new BothPaths();

  private ScannerFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    String layout = data.pickValue(BothPaths.LAYOUTS);
    int fromEnd = data.consumeInt(0, 255);
    String page = Soup.page(bound -> data.consumeInt(0, bound - 1));
    int at = Math.max(0, page.length() - fromEnd);
    String splice = new String(data.consumeRemainingAsBytes(), UTF_8);
    byte[] spliced = (page.substring(0, at) + splice + page.substring(at)).getBytes(UTF_8);
    PATHS.compare(layout, spliced);
    PATHS.compareScanned(fromEnd % 2 == 0 ? layout : "nesting", spliced);
  }
}
