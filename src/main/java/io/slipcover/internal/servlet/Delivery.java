package io.slipcover.internal.servlet;

import static jakarta.servlet.http.HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
import static jakarta.servlet.http.HttpServletResponse.SC_NOT_MODIFIED;
import static jakarta.servlet.http.HttpServletResponse.SC_NO_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_OK;
import static jakarta.servlet.http.HttpServletResponse.SC_PARTIAL_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_RESET_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_TEMPORARY_REDIRECT;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.Printable;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Outcome;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP side of one response: whether it is a page, and the status and headers it leaves with.
 */
final class Delivery {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  final Configuration configuration;

  /** What the application must not see, lest it answer for the page without its layout. */
  final List<String> hiddenHeaders;

  private final Gateway gateway;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final String path;
  private final String contextPath;
  private final @Nullable String query;
  private final boolean errorPage;
  private final boolean safe;
  private final @Nullable ViewRule view;
  private final Adapter.@Nullable Handling handling;
  private boolean reported;
  private Allowance memory = Allowance.UNLIMITED;

  Delivery(
      Gateway gateway,
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      Adapter.@Nullable Handling handling) {
    this.handling = handling;
    this.gateway = gateway;
    this.request = request;
    this.response = response;
    this.path = path;
    contextPath = RequestPath.contextOf(request, gateway.context);
    query = request.getQueryString();
    errorPage = request.getDispatcherType() == DispatcherType.ERROR;
    safe = request.getMethod().equals("GET") || isHead();
    hiddenHeaders = headersToHide();
    configuration = gateway.site.configuration();
    view = configuration.viewOf(path);
  }

  boolean isHead() {
    return request.getMethod().equals("HEAD");
  }

  /** Whether the content type is HTML, or XML that a view is to render. */
  boolean mayBecomePage() {
    return isMarkup() || (isData() && !ContentTypes.wantsOnlyXml(request.getHeader("Accept")));
  }

  private boolean isMarkup() {
    String type = response.getContentType();
    return ContentTypes.isHtml(type) || (handling != null && handling.takes(type));
  }

  private boolean isData() {
    return view != null && ContentTypes.isXml(response.getContentType());
  }

  /** Why the response as it stands is no page, or null if it may be one. */
  @Nullable String notAPage() {
    int status = response.getStatus();
    if (!mayBecomePage()) {
      return "it is not HTML";
    }
    if (status < SC_OK
        || status / 100 == 3
        || status == SC_NO_CONTENT
        || status == SC_RESET_CONTENT) {
      return "its status is " + status;
    }
    String disposition = response.getHeader("Content-Disposition");
    if (disposition != null && disposition.strip().regionMatches(true, 0, "attachment", 0, 10)) {
      return "it is an attachment";
    }
    if (handling != null && !isData() && !handling.defersToSite(pageRequest())) {
      return handling.ruledOut();
    }
    if (PartialRequests.isPartial(request)) {
      return "the request is for part of a page";
    }
    return isData() ? null : gateway.site.ruledOut(pageRequest());
  }

  boolean isSlice() {
    return response.getStatus() == SC_PARTIAL_CONTENT;
  }

  /**
   * Has the client ask again for a page that the application sliced; this time it will not see the
   * Range header. False if asking again would not help.
   */
  boolean askAgain() {
    if (!safe || hidesRange() || request.getHeader("Range") == null) {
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
    report("redirected", "the application sent a range of a page", null);
    return true;
  }

  /**
   * Readies the response for the application's own bytes. False if they are not wanted, because a
   * condition that was hidden from the application holds.
   */
  boolean passOn(HeldHeaders held, String reason) {
    boolean html = isMarkup();
    if (html || isData()) {
      vary();
    }
    report("undecorated", reason, html ? gateway.counters.skipped : null);
    boolean answerable = !hiddenHeaders.isEmpty() && isCacheable();
    if (answerable && hidesRange() && notAPage() != null) {
      gateway.ranges.learn(path, query, false);
    }
    boolean fresh =
        answerable
            && Validators.isFresh(
                request, held.first(HeldHeaders.ETAG), held.first(HeldHeaders.MODIFIED));
    if (fresh) {
      response.setStatus(SC_NOT_MODIFIED);
    }
    held.moveTo(response);
    return !fresh;
  }

  /** Warns of a page that is over a limit, and gives the reason. */
  String overLimit(boolean ceiling) {
    String reason = ceiling ? PageBuffer.FULL : "the page is larger than max-page-size";
    if (isMarkup()) {
      if (ceiling) {
        gateway.counters.overCeiling.increment();
      }
      LOG.log(Level.WARNING, Printable.of(path) + " is sent undecorated: " + reason + ".");
    }
    return reason;
  }

  Outcome decorate(PageBuffer page) {
    memory = page;
    Outcome outcome = decorate(page.data(), page.length());
    if (outcome instanceof Outcome.Skipped && page.isOverCeiling()) {
      gateway.counters.overCeiling.increment();
    }
    return outcome;
  }

  private Outcome decorate(byte[] data, int length) {
    String charset = ContentTypes.charset(response.getContentType());
    if (view != null && isData()) {
      return gateway.site.render(pageRequest(), view, data, length, charset);
    }
    return handling != null
        ? handling.decorate(pageRequest(), data, length, charset)
        : gateway.site.decorate(pageRequest(), data, length, charset);
  }

  /** Readies the response for a decorated page. False if the client has it already. */
  boolean announce(Outcome.Decorated page) throws IOException {
    report("decorated", page.reason(), gateway.counters.decorated);
    vary();
    // Also for a 304, to which Jetty would otherwise give a length of 0.
    response.setContentLength(page.output().length());
    if (isCacheable()) {
      String tag = Validators.tagOf(page.output());
      response.setHeader(HeldHeaders.ETAG, tag);
      if (Validators.isFresh(request, tag, null)) {
        response.setStatus(SC_NOT_MODIFIED);
        return false;
      }
    }
    String label = ContentTypes.charset(response.getContentType());
    Encoding declared = label == null ? null : Encoding.forLabel(label);
    if (isData() || declared == null || !declared.name().equals(page.charset())) {
      response.setContentType(page.type() + ";charset=" + page.charset());
    }
    return true;
  }

  /** Answers a HEAD request for a page whose bytes, and so whose length, were never written. */
  void announceUnseen() throws IOException {
    report("undecorated", "the application wrote no body for HEAD", gateway.counters.skipped);
    vary();
    // Left to itself, the container would declare a length of 0.
    response.flushBuffer();
  }

  /** Counts a failure. True if it was answered with an error, so that the page is not wanted. */
  boolean fail(Outcome.Failed failure) throws IOException {
    report("failed", failure.reason(), gateway.counters.failed);
    if (!configuration.failOnError() || errorPage) {
      return false;
    }
    response.sendError(SC_INTERNAL_SERVER_ERROR);
    return true;
  }

  /** Logs a response that the container takes over. */
  void abandon(String reason) {
    report("undecorated", reason, null);
  }

  /** Lets a response that starts afresh be reported afresh. */
  void restart() {
    reported = false;
  }

  private void report(String verdict, String reason, @Nullable LongAdder counter) {
    if (!reported) {
      reported = true;
      Gateway.log(path, verdict, reason);
      if (counter != null) {
        counter.increment();
      }
    }
  }

  private boolean isCacheable() {
    return safe && !errorPage && response.getStatus() == SC_OK;
  }

  private boolean hidesRange() {
    return hiddenHeaders.contains("Range");
  }

  private void vary() {
    List<String> consulted = configuration.consultedHeaders();
    if (handling != null) {
      consulted = Stream.concat(consulted.stream(), handling.consultedHeaders().stream()).toList();
    }
    PartialRequests.vary(
        request,
        response,
        isData() ? Stream.concat(consulted.stream(), Stream.of("Accept")).toList() : consulted);
  }

  private List<String> headersToHide() {
    if (errorPage) {
      return MaskedRequest.VALIDATORS_AND_RANGE;
    }
    if (!safe) {
      return List.of();
    }
    String range = request.getHeader("Range");
    if (range == null
        && request.getHeader(Validators.IF_NONE_MATCH) == null
        && request.getHeader(Validators.IF_MODIFIED_SINCE) == null) {
      return List.of();
    }
    // A 304 vouches for the layout, so it must be the one on disk now.
    gateway.site.refresh();
    boolean page =
        gateway.ranges.mayBePage(path, query) || gateway.site.configuration().viewOf(path) != null;
    // Several ranges come back as multipart/byteranges, which does not show that it is a page.
    if (range != null && (page || range.contains(","))) {
      return MaskedRequest.VALIDATORS_AND_RANGE;
    }
    String accept = request.getHeader("Accept");
    boolean navigation = range == null && accept != null && accept.contains("text/html");
    return page || navigation ? MaskedRequest.VALIDATORS : List.of();
  }

  private PageRequest pageRequest() {
    Object layout = request.getAttribute("slipcover.layout");
    return new PageRequest(
        path,
        contextPath,
        query,
        request::getHeader,
        layout == null ? null : layout.toString(),
        formEncoding(),
        request::getLocale,
        request::getRemoteUser,
        false,
        memory,
        new Parts(Map.of()));
  }

  /** Runs JSP layouts and parts, which find the page's values in a request attribute. */
  private final class Parts implements PageRequest.Includer {
    private final Map<String, Object> page;

    Parts(Map<String, Object> page) {
      this.page = page;
    }

    @Override
    public String include(String part) throws IOException {
      request.setAttribute("slipcover", page);
      try {
        return Inclusion.run(gateway.context, request, response, part);
      } finally {
        request.removeAttribute("slipcover");
      }
    }

    @Override
    public PageRequest.Includer about(Map<String, Object> values) {
      return new Parts(values);
    }
  }

  private String formEncoding() {
    String encoding = request.getCharacterEncoding();
    if (encoding == null) {
      encoding = gateway.context.getRequestCharacterEncoding();
    }
    return encoding != null ? encoding : gateway.container.formEncoding();
  }
}
