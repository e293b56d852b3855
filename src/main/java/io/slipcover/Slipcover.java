package io.slipcover;

import io.slipcover.internal.assembly.Engines;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.source.Resources;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decorates pages without a servlet container, by the same rules as {@link SlipcoverFilter}. One
 * instance serves any number of threads, and needs no closing.
 */
public final class Slipcover {
  private final Engine engine;
  private final String contextPath;

  private Slipcover(Engine engine, String contextPath) {
    this.engine = engine;
    this.contextPath = contextPath;
  }

  /** {@return a builder for the application in the working directory, served at the root} */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Decorates a page that is text.
   *
   * @param path the page's path in the application, such as {@code /orders/list.html?print}
   * @param html the page
   * @return the decorated page, which declares UTF-8, or {@code html} if it is left alone
   * @throws IllegalStateException if decorating fails and the configuration says {@code
   *     on-error="fail"}
   */
  public String decorate(String path, String html) {
    byte[] result = decorate(path, html.getBytes(StandardCharsets.UTF_8), Encoding.UTF_8.name());
    return result == null ? html : new String(result, StandardCharsets.UTF_8);
  }

  /**
   * Decorates a page that is bytes, reading them as a browser would.
   *
   * @param path the page's path in the application, such as {@code /orders/list.html?print}
   * @param page the page
   * @return the decorated page in the page's encoding, or {@code page} if it is left alone
   * @throws IllegalStateException if decorating fails and the configuration says {@code
   *     on-error="fail"}
   */
  public byte[] decorate(String path, byte[] page) {
    return Objects.requireNonNullElse(decorate(path, page, null), page);
  }

  private byte @Nullable [] decorate(String target, byte[] page, @Nullable String charset) {
    int query = target.indexOf('?');
    String path = query < 0 ? target : target.substring(0, query);
    PageRequest request =
        PageRequest.offline(
            path.startsWith("/") ? path : "/" + path,
            contextPath,
            query < 0 ? null : target.substring(query + 1),
            null);
    Outcome outcome = engine.decorate(request, page, page.length, charset);
    if (outcome instanceof Outcome.Failed failed && engine.configuration().failOnError()) {
      throw new IllegalStateException(failed.reason(), failed.cause());
    }
    return outcome instanceof Outcome.Decorated done ? done.output().toByteArray() : null;
  }

  /** Says where the layouts are, and where the pages will be served. */
  public static final class Builder {
    private Path application = Path.of("");
    private String contextPath = "";

    private Builder() {}

    /**
     * Sets the application.
     *
     * @param folder the folder that holds {@code WEB-INF}
     * @return this builder
     */
    public Builder application(Path folder) {
      application = folder;
      return this;
    }

    /**
     * Sets what the layouts' relative URLs are resolved against.
     *
     * @param path the application's path on its server, such as {@code /shop}
     * @return this builder
     */
    public Builder contextPath(String path) {
      contextPath = PageRequest.contextPathOf(path);
      return this;
    }

    /**
     * Loads the configuration and the layouts.
     *
     * @return the engine
     * @throws RuntimeException if one is broken; the message gives the file, the line and the fix
     */
    public Slipcover build() {
      if (!Files.isDirectory(application)) {
        throw new IllegalArgumentException(application + " is not a folder.");
      }
      ClassLoader loader =
          Objects.requireNonNullElse(
              Thread.currentThread().getContextClassLoader(), Slipcover.class.getClassLoader());
      return new Slipcover(Engines.open(Resources.folder(application), loader), contextPath);
    }
  }
}
