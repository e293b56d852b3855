package io.slipcover.internal.proxy;

import com.github.benmanes.caffeine.cache.CacheLoader;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.slipcover.internal.Printable;
import io.slipcover.internal.Urls;
import io.slipcover.internal.source.Resource;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The origin's stylesheets and XML, which views name. They are compiled once for everyone, so they
 * are fetched as no visitor.
 */
final class OriginFiles {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final Pattern XML = Pattern.compile("(?i)[^?#]*\\.(xslt?|xml|dtd|ent|mod)");
  private static final Duration FRESH = Duration.ofSeconds(5);
  private static final long CAPACITY = 2L * OriginResponse.WHOLE_LIMIT;
  private static final int BYTES_PER_ENTRY = 1024;

  private final Origin origin;
  private final OriginClient client;
  private final RequestHeaders headers;
  private final LoadingCache<String, Optional<Resource.Fixed>> files =
      Caffeine.newBuilder()
          .refreshAfterWrite(FRESH)
          .maximumWeight(CAPACITY)
          .<String, Optional<Resource.Fixed>>weigher(
              (path, file) ->
                  BYTES_PER_ENTRY
                      + path.length()
                      + file.map(found -> found.read().length).orElse(0))
          .build(
              new CacheLoader<String, Optional<Resource.Fixed>>() {
                @Override
                public Optional<Resource.Fixed> load(String path) {
                  return fetch(path, Optional.empty());
                }

                @Override
                public Optional<Resource.Fixed> reload(
                    String path, Optional<Resource.Fixed> known) {
                  return fetch(path, known);
                }
              });

  OriginFiles(Origin origin, OriginClient client, RequestHeaders headers) {
    this.origin = origin;
    this.client = client;
    this.headers = headers;
  }

  @Nullable Resource find(String path) {
    String target = origin.root() + Urls.escape(path.replace("%", "%25"));
    return XML.matcher(path).matches() && origin.covers(target)
        ? files.get(target).orElse(null)
        : null;
  }

  /** While the origin fails, the last copy stays. */
  private Optional<Resource.Fixed> fetch(String target, Optional<Resource.Fixed> known) {
    try (OriginResponse answer = client.send(OriginRequest.get(target, headers.anonymous()))) {
      if (answer.status == HttpServletResponse.SC_OK) {
        return Optional.of(
            new Resource.Fixed(answer.readWhole(), System.currentTimeMillis() * 1000));
      }
      return answer.status < HttpServletResponse.SC_INTERNAL_SERVER_ERROR
          ? Optional.empty()
          : known;
    } catch (IOException e) {
      LOG.log(Level.WARNING, Printable.of("GET " + target + ": " + e.getMessage()));
      return known;
    }
  }
}
