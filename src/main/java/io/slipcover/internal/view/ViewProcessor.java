package io.slipcover.internal.view;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.source.Sources;
import io.slipcover.internal.xslt.View;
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
      "/*/normalize-space(section[1]) || '/' || /*/normalize-space(page[1])";
  private static final long MAX_NAME_BYTES = 8 << 20;
  private static final int BYTES_PER_NAME = 150;

  final Xslt xslt;
  private final Sources sources;

  /** An entry goes with its rule, when the configuration is edited. */
  private final Cache<ViewRule, XPathExecutable> selects =
      Caffeine.newBuilder().executor(Runnable::run).weakKeys().build();

  private @Nullable Xslt browser;

  /** Saxon numbers names in order. Those before 1024 are built in. */
  private int nextName = 1024;

  private long nameBytes;

  ViewProcessor(Sources sources) {
    this.sources = sources;
    xslt = new Xslt(sources);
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

  /** A view that data names by its URL, which sees only what a browser could. */
  View publicView(String file) {
    return browser().views().at(file);
  }

  synchronized boolean isWornOut() {
    StructuredQName name;
    while ((name = xslt.names().getUnprefixedQName(nextName)) != null) {
      nameBytes += BYTES_PER_NAME + 2L * name.getLocalPart().length();
      nextName++;
    }
    return nameBytes > MAX_NAME_BYTES;
  }

  private synchronized Xslt browser() {
    if (browser == null) {
      browser =
          xslt.confinedTo(
              new Sources(
                  new PublicFiles(sources.application()), ClassLoader.getPlatformClassLoader()));
    }
    return browser;
  }
}
