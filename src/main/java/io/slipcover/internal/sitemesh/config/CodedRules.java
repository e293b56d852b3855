package io.slipcover.internal.sitemesh.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * SiteMesh 3's settings as Java or Spring Boot's properties give them. A null leaves a setting as
 * it was.
 *
 * @param source what to call them in a message
 * @param bundles the class names of tag rule bundles
 * @param metaName the name of the meta by which a page names its decorator
 * @param attribute the request attribute that names a decorator
 */
public record CodedRules(
    String source,
    Standing standing,
    Map<String, List<String>> mappings,
    List<String> exclusions,
    @Nullable List<String> types,
    @Nullable Boolean errorPages,
    @Nullable String prefix,
    List<String> bundles,
    @Nullable String metaName,
    @Nullable String attribute) {
  /** How they stand to the rest of the configuration. */
  public enum Standing {
    /** They come after the file, and outrank it. */
    ADDED,
    /** No file is read. */
    ALONE,
    /** They are defaults, which hold if there is nothing else but decorators under their prefix. */
    IMPLIED
  }
}
