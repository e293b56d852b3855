package io.slipcover.sitemesh;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.sitemesh.CodedConfig;
import io.slipcover.internal.sitemesh.config.CodedRules;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * SiteMesh 3's mappings and settings, given in Java. In a path, {@code *} is any text and {@code ?}
 * any character. No argument may be null.
 */
public final class SiteMeshFilterBuilder {
  private final Map<String, List<String>> mappings = new LinkedHashMap<>();
  private final List<String> exclusions = new ArrayList<>();
  private @Nullable List<String> types;
  private @Nullable Boolean errorPages;
  private @Nullable String prefix;

  /** Gives a decorator to the pages at a path, in place of any that this path had. */
  public SiteMeshFilterBuilder addDecoratorPath(String contentPath, String decoratorPath) {
    return addDecoratorPaths(contentPath, decoratorPath);
  }

  /** Gives them a chain of decorators, the innermost first. */
  public SiteMeshFilterBuilder addDecoratorPaths(String contentPath, String... decoratorPaths) {
    return addDecoratorPaths(contentPath, List.of(decoratorPaths));
  }

  /** Gives them a chain of decorators, the innermost first. */
  public SiteMeshFilterBuilder addDecoratorPaths(String contentPath, List<String> decoratorPaths) {
    mappings.put(Objects.requireNonNull(contentPath), List.copyOf(decoratorPaths));
    return this;
  }

  /** Leaves the pages at a path undecorated. */
  public SiteMeshFilterBuilder addExcludedPath(String path) {
    exclusions.add(Objects.requireNonNull(path));
    return this;
  }

  /** Sets the media types that are decorated. By default that is {@code text/html}. */
  public SiteMeshFilterBuilder setMimeTypes(String... mimeTypes) {
    return setMimeTypes(List.of(mimeTypes));
  }

  /** Sets the media types that are decorated. By default that is {@code text/html}. */
  public SiteMeshFilterBuilder setMimeTypes(List<String> mimeTypes) {
    types = List.copyOf(mimeTypes);
    return this;
  }

  /** Sets whether responses with a status of 400 or more are decorated. By default they are not. */
  public SiteMeshFilterBuilder setIncludeErrorPages(boolean includeErrorPages) {
    errorPages = includeErrorPages;
    return this;
  }

  /**
   * Sets what stands before a decorator's name. By default that is {@code /WEB-INF/decorators/}.
   */
  public SiteMeshFilterBuilder setDecoratorPrefix(String prefix) {
    this.prefix = Objects.requireNonNull(prefix);
    return this;
  }

  /** A filter with the settings as they are now. It does not read {@code sitemesh3.xml}. */
  public Filter create() {
    return new BuiltFilter(rules(SiteMeshFilterBuilder.class, CodedRules.Standing.ALONE));
  }

  CodedRules rules(Class<?> source, CodedRules.Standing standing) {
    return new CodedRules(
        source.getName(),
        standing,
        new LinkedHashMap<>(mappings),
        List.copyOf(exclusions),
        types,
        errorPages,
        prefix,
        List.of(),
        null,
        null);
  }

  private static final class BuiltFilter extends SlipcoverFilter {
    private final CodedRules rules;

    BuiltFilter(CodedRules rules) {
      this.rules = rules;
    }

    @Override
    public void init(FilterConfig config) throws ServletException {
      super.init(new CodedConfig(config, rules));
    }
  }
}
