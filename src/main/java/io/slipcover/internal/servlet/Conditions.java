package io.slipcover.internal.servlet;

import static jakarta.servlet.http.HttpServletResponse.SC_NOT_MODIFIED;
import static jakarta.servlet.http.HttpServletResponse.SC_OK;
import static jakarta.servlet.http.HttpServletResponse.SC_TEMPORARY_REDIRECT;

import io.slipcover.internal.write.Output;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request's validators and range. The application must not answer them for a page, since it does
 * not know the layout, so they are hidden from it and answered here.
 */
final class Conditions {
  /** The request headers that the application must not see. */
  final List<String> hidden;

  final boolean errorPage;

  private final Gateway gateway;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final String path;
  private final @Nullable String query;
  private final boolean safe;

  // Read now, since the mask may come to lie beneath this very request.
  private final @Nullable String range;
  private final @Nullable String knownTags;
  private final long knownDate;

  Conditions(
      Gateway gateway, HttpServletRequest request, HttpServletResponse response, String path) {
    this.gateway = gateway;
    this.request = request;
    this.response = response;
    this.path = path;
    query = request.getQueryString();
    errorPage = request.getDispatcherType() == DispatcherType.ERROR;
    safe = request.getMethod().equals("GET") || isHead();
    range = request.getHeader("Range");
    knownTags =
        request.getHeader(Validators.IF_NONE_MATCH) == null
            ? null
            : String.join(",", Collections.list(request.getHeaders(Validators.IF_NONE_MATCH)));
    knownDate = Validators.modifiedSince(request);
    hidden = headersToHide();
  }

  boolean isHead() {
    return request.getMethod().equals("HEAD");
  }

  boolean hidesRange() {
    return hidden.contains("Range");
  }

  /** Lets the application see the next Range header for this URL, which has proved no page. */
  void allowRanges() {
    if (isCacheable()) {
      gateway.ranges.learn(path, query, false);
    }
  }

  /**
   * Has the client ask again for a page that the application sliced; this time it will not see the
   * Range header. False if asking again would not help.
   */
  boolean askForWhole() {
    if (!safe || hidesRange() || range == null) {
      return false;
    }
    gateway.ranges.learn(path, query, true);
    String uri =
        request.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) instanceof String asked
            ? asked
            : request.getRequestURI();
    // Relative, so that it holds behind a proxy and can name no other host.
    String self = "./" + uri.substring(uri.lastIndexOf('/') + 1);
    response.setStatus(SC_TEMPORARY_REDIRECT);
    response.setHeader("Location", query == null ? self : self + "?" + query);
    response.setHeader("Cache-Control", "no-store");
    return true;
  }

  /** Tags a decorated page, and answers 304 if the client has it already. */
  boolean answerIfUnchanged(Output page) throws IOException {
    if (!isCacheable()) {
      return false;
    }
    String tag = Validators.tagOf(page);
    response.setHeader(HeldHeaders.ETAG, tag);
    return answerIfKnown(tag, null);
  }

  /** Answers 304 for the application, if it would have done so but for the hidden headers. */
  boolean answerIfUnchanged(HeldHeaders own) {
    return !hidden.isEmpty()
        && isCacheable()
        && answerIfKnown(own.first(HeldHeaders.ETAG), own.first(HeldHeaders.MODIFIED));
  }

  private boolean answerIfKnown(@Nullable String tag, @Nullable String lastModified) {
    boolean known =
        knownTags != null
            ? Validators.matches(knownTags, tag)
            : Validators.isNoLaterThan(lastModified, knownDate);
    if (known) {
      response.setStatus(SC_NOT_MODIFIED);
    }
    return known;
  }

  private boolean isCacheable() {
    return safe && !errorPage && response.getStatus() == SC_OK;
  }

  private List<String> headersToHide() {
    if (errorPage) {
      return MaskedRequest.VALIDATORS_AND_RANGE;
    }
    if (SheetRequests.adaptationOf(request) != null) {
      return SheetRequests.HIDDEN_HEADERS;
    }
    if (!safe || (range == null && knownTags == null && knownDate < 0)) {
      return List.of();
    }
    // A 304 vouches for the layout, so it must be the one on disk now.
    gateway.engine.refresh();
    boolean page =
        gateway.ranges.mayBePage(path, query)
            || gateway.engine.configuration().viewOf(path) != null;
    // Several ranges come back as multipart/byteranges, which does not show that it is a page.
    if (range != null && (page || range.contains(","))) {
      return MaskedRequest.VALIDATORS_AND_RANGE;
    }
    String accept = request.getHeader("Accept");
    boolean navigation = range == null && accept != null && accept.contains("text/html");
    return page || navigation ? MaskedRequest.VALIDATORS : List.of();
  }
}
