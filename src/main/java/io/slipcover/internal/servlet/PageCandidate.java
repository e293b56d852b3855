package io.slipcover.internal.servlet;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.config.PageRequest;
import io.slipcover.internal.config.ViewRule;
import io.slipcover.internal.css.Adaptation;
import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.engine.Engine;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.view.StylesheetLink;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A response that may be a page, as it is put to the engine or to the adapter's rules. */
final class PageCandidate {
  final String path;
  final Configuration configuration;
  final Refusal refusal;

  private final Gateway gateway;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final String contextPath;
  private final @Nullable String query;
  private final @Nullable ViewRule view;
  private final @Nullable Adaptation adaptation;
  private final DispatchAdapter.@Nullable Handling handling;
  private final CachePolicy caching = new CachePolicy();
  final LayoutParts parts;
  final ServletNavigation navigation;

  PageCandidate(
      Gateway gateway,
      HttpServletRequest request,
      HttpServletResponse response,
      String path,
      DispatchAdapter.@Nullable Handling handling) {
    this.gateway = gateway;
    this.request = request;
    this.response = response;
    this.path = path;
    this.handling = handling;
    contextPath = RequestPath.contextOf(request, gateway.context);
    query = request.getQueryString();
    configuration = gateway.engine.configuration();
    view = configuration.viewOf(path);
    adaptation = SheetRequests.adaptationOf(request);
    refusal = new Refusal(request, response);
    LayoutHook hook =
        gateway.hook == null ? null : new LayoutHook(gateway.hook, request, refusal, caching);
    navigation = new ServletNavigation(request, response, contextPath, caching, hook);
    parts = new LayoutParts(gateway, request, response, caching);
  }

  /**
   * Whether the content type is HTML, XML that a view is to render, or CSS that is to be adapted.
   */
  boolean hasPageType() {
    return isMarkup()
        || isSheet()
        || (isData() && !ContentTypes.wantsOnlyXml(request.getHeader("Accept")));
  }

  boolean isMarkup() {
    String type = response.getContentType();
    return ContentTypes.isHtml(type) || (handling != null && handling.takes(type));
  }

  boolean isSheet() {
    return adaptation != null && ContentTypes.isCss(response.getContentType());
  }

  boolean isData() {
    return view != null && ContentTypes.isXml(response.getContentType());
  }

  /** Whether this is a HEAD for what may be data, whose headers only its body can decide. */
  boolean needsBodyForHead() {
    if (view == null || !request.getMethod().equals("HEAD") || configuration.excludes(path)) {
      return false;
    }
    String type = gateway.context.getMimeType(path);
    return (type == null || ContentTypes.isXml(type))
        && !ContentTypes.wantsOnlyXml(request.getHeader("Accept"));
  }

  /** Why the rules leave the response undecorated whatever it holds, or null if they do not. */
  @Nullable String ruledOut() {
    if (isSheet()) {
      return null;
    }
    PageRequest asked = pageRequest(Allowance.UNLIMITED);
    if (handling != null && !isData() && !handling.defersToEngine(asked)) {
      return handling.ruledOut();
    }
    if (PartialRequests.isPartial(request)) {
      return "the request is for part of a page";
    }
    return isData() ? null : gateway.engine.ruledOut(asked);
  }

  Outcome decorate(ResponseBuffer page) {
    parts.memory = page;
    PageRequest asked = pageRequest(page);
    String charset = ContentTypes.charset(response.getContentType());
    if (adaptation != null && isSheet()) {
      return gateway.engine.adapt(asked, adaptation, page.data(), page.length(), charset);
    }
    if (view != null && isData()) {
      if (!ContentTypes.prefersHtml(request.getHeader("Accept"), response.getContentType())
          && StylesheetLink.under(view, Encoding.decodeXml(page.data(), page.length(), charset))
              != null) {
        return new Outcome.Skipped("the client does not prefer HTML");
      }
      return gateway.engine.render(asked, view, page.data(), page.length(), charset);
    }
    if (handling == null) {
      return gateway.engine.decorate(asked, page.data(), page.length(), charset);
    }
    parts.open();
    try {
      return handling.decorate(asked, page.data(), page.length(), charset);
    } finally {
      parts.close();
    }
  }

  /** Whether a rule that streams matches the request. */
  boolean mayStream() {
    if (!configuration.streams() || !ContentTypes.isHtml(response.getContentType())) {
      return false;
    }
    PageRequest asked = pageRequest(Allowance.UNLIMITED);
    return configuration.mayStream(asked) && (handling == null || handling.defersToEngine(asked));
  }

  /** Decorates the start of the page, as {@link Engine#start} does. */
  Outcome start(ResponseBuffer page) {
    // The container would ignore the headers that must go out first.
    if (request.getDispatcherType() == DispatcherType.INCLUDE) {
      return Engine.TOO_EARLY;
    }
    parts.memory = page;
    return gateway.engine.start(
        pageRequest(page),
        page.data(),
        page.length(),
        ContentTypes.charset(response.getContentType()));
  }

  /** Says in the headers what the response depends on, and who may keep it. */
  void tellCaches() {
    if (isSheet()) {
      return;
    }
    List<String> consulted = new ArrayList<>(configuration.consultedHeaders());
    if (handling != null) {
      consulted.addAll(handling.consultedHeaders());
    }
    if (isData()) {
      consulted.add("Accept");
    }
    consulted.addAll(caching.consultedHeaders());
    PartialRequests.vary(request, response, consulted);
    caching.restrict(response);
  }

  /** Corrects the content type, if the decorated page is not of the one declared. */
  void declareType(Outcome.Decorated page) {
    String label = ContentTypes.charset(response.getContentType());
    Encoding declared = label == null ? null : Encoding.forLabel(label);
    if (isData() || declared == null || !declared.name().equals(page.charset())) {
      response.setContentType(page.type() + ";charset=" + page.charset());
    }
  }

  private PageRequest pageRequest(Allowance memory) {
    Object layout = request.getAttribute(Refusal.LAYOUT);
    return new PageRequest(
        path,
        contextPath,
        query,
        request::getHeader,
        layout == null ? null : layout.toString(),
        gateway.container.formEncoding(request),
        () -> {
          caching.consult("Accept-Language");
          return request.getLocale();
        },
        () -> {
          caching.makePersonal();
          return request.getRemoteUser();
        },
        refusal.holds(),
        navigation,
        memory,
        parts);
  }
}
