package io.slipcover.internal.sitemesh.config;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * What is known of the filter besides the application's files.
 *
 * @param coded later ones outrank earlier ones
 * @param isServlet whether a servlet, such as a precompiled JSP, is there for just this path
 */
public record FilterSetup(
    Map<String, InitParameter> parameters, List<CodedRules> coded, Predicate<String> isServlet) {}
