package io.slipcover.internal.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code view} rule: paths whose XML is turned into pages.
 *
 * @param select an XPath expression that gives the view's name
 * @param stylesheet the view's name, if it is fixed
 */
public record ViewRule(
    int line,
    List<PathPattern> paths,
    @Nullable String select,
    @Nullable String stylesheet,
    @Nullable String layout) {}
