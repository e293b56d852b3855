package io.slipcover.internal.assembly;

import io.slipcover.internal.sitemesh.config.CodedRules;
import io.slipcover.internal.source.Resources;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a framework, such as Spring Boot, adds to the container's view of an application.
 *
 * @param files gives the application's files for the container's
 * @param withStaticFiles adds to those the pages that the framework serves, among which SiteMesh's
 *     decorators may be
 * @param starter what SiteMesh's own support for the framework would configure
 */
public record Framework(
    UnaryOperator<Resources> files,
    UnaryOperator<Resources> withStaticFiles,
    @Nullable CodedRules starter) {
  /** The context's attribute in which every filter looks for this. */
  public static final String ATTRIBUTE = "io.slipcover.framework";

  static final Framework NONE =
      new Framework(UnaryOperator.identity(), UnaryOperator.identity(), null);
}
