package io.slipcover.internal.servlet;

import io.slipcover.internal.css.Adaptation;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Requests for a stylesheet as an isolated layout needs it, such as {@code
 * site.css?slipcover=shadow}.
 */
final class SheetRequests {
  private static final String PARAMETER = "slipcover=";

  /** The application is to send the whole sheet, uncompressed. */
  static final List<String> HIDDEN_HEADERS =
      Stream.concat(MaskedRequest.VALIDATORS_AND_RANGE.stream(), Stream.of("Accept-Encoding"))
          .toList();

  private SheetRequests() {}

  /** What the query's last parameter asks for, if it is that. */
  static @Nullable Adaptation adaptationOf(HttpServletRequest request) {
    String query = request.getQueryString();
    int last = query == null ? 0 : query.lastIndexOf('&') + 1;
    return query != null
            && query.startsWith(PARAMETER, last)
            && request.getDispatcherType() == DispatcherType.REQUEST
        ? Adaptation.labelled(query.substring(last + PARAMETER.length())).orElse(null)
        : null;
  }
}
