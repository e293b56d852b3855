package io.slipcover.internal.view;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.Xslt;
import java.util.Objects;
import net.sf.saxon.om.StructuredQName;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XPathExecutable;
import org.jspecify.annotations.Nullable;

/**
 * The processor that reads data, with all that it has compiled. Saxon never forgets a name, and
 * data can invent names, so the whole is replaced when they weigh too much.
 */
final class ViewProcessor {
  private static final String BY_SECTION =
      "/*[section[1]/normalize-space()][page[1]/normalize-space()]/(normalize-space(section[1]) || '/' || normalize-space(page[1]))";
  private static final long MAX_NAME_BYTES = 8 << 20;
  private static final int BYTES_PER_NAME = 150;

  final Xslt xslt;
  final Views named;
  private final Sources sources;
  private final Warnings warnings;

  /** An entry goes with its rule, when the configuration is edited. */
  private final Cache<ViewRule, XPathExecutable> selects =
      Caffeine.newBuilder().executor(Runnable::run).weakKeys().build();

  private @Nullable Views linked;

  /** Saxon numbers names in order. Those before 1024 are built in. */
  private int nextName = 1024;

  private long nameBytes;

  ViewProcessor(Sources sources, Warnings warnings) {
    this.sources = sources;
    this.warnings = warnings;
    xslt = new Xslt(sources);
    named = Views.addTo(xslt, sources, Dialect.STRICT, warnings);
  }

  static String selectOf(ViewRule rule) {
    return Objects.requireNonNullElse(rule.select(), BY_SECTION);
  }

  XPathExecutable select(ViewRule rule) throws SaxonApiException {
    XPathExecutable compiled = selects.getIfPresent(rule);
    if (compiled == null) {
      compiled = xslt.compileXPath(selectOf(rule));
      selects.put(rule, compiled);
    }
    return compiled;
  }

  /** The views that data names by their URLs, which see only what a browser could. */
  synchronized Views linked() {
    if (linked == null) {
      Sources visible = PublicFiles.of(sources);
      linked = Views.addTo(xslt.confinedTo(visible), visible, Dialect.BROWSER, warnings);
    }
    return linked;
  }

  synchronized boolean isWornOut() {
    StructuredQName name;
    while ((name = xslt.names().getUnprefixedQName(nextName)) != null) {
      nameBytes += BYTES_PER_NAME + 2L * name.getLocalPart().length();
      nextName++;
    }
    return nameBytes > MAX_NAME_BYTES;
  }
}
