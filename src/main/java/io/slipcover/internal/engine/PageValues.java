package io.slipcover.internal.engine;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Meter;
import io.slipcover.internal.scan.PageHead;
import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A page's {@code title}, {@code meta} map and {@code nonce}, escaped for HTML, as a JSP sees them.
 * They are read only if asked for.
 */
final class PageValues extends AbstractMap<String, Object> {
  private final PageHead page;
  private final Allowance memory;
  private @Nullable Map<String, Object> values;

  private final String nonce;

  PageValues(PageHead page, String nonce, Allowance memory) {
    this.nonce = nonce;
    this.page = page;
    this.memory = memory;
  }

  @Override
  public Set<Map.Entry<String, Object>> entrySet() {
    if (values == null) {
      Meter meter = new Meter(memory);
      Map<String, String> metas = page.metas(meter);
      metas.replaceAll((name, content) -> escape(content));
      values = Map.of("title", escape(page.title(meter)), "meta", metas, "nonce", nonce);
    }
    return values.entrySet();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }
}
