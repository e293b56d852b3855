package io.slipcover.config;

import java.io.IOException;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What Slipcover knows of a request.
 *
 * @param path what the client asked for, decoded and normalised, inside the application
 * @param contextPath the application's path as it stands in URLs, with no closing slash
 * @param query the query string, not decoded
 * @param header gives a request header's value by its name
 * @param layoutAttribute the request attribute {@code slipcover.layout}
 * @param formEncoding the encoding that the application reads forms in
 */
public record Visit(
    String path,
    String contextPath,
    @Nullable String query,
    UnaryOperator<@Nullable String> header,
    @Nullable String layoutAttribute,
    String formEncoding,
    Locale locale,
    @Nullable String user,
    Includer includer) {

  /** Runs a part of the application for this request. */
  @FunctionalInterface
  public interface Includer {
    /** The markup that an application path gives. */
    String include(String path) throws IOException;
  }
}
