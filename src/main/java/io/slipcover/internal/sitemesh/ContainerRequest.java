package io.slipcover.internal.sitemesh;

import io.slipcover.internal.servlet.Inclusion;
import io.slipcover.internal.servlet.LayoutParts;
import io.slipcover.internal.sitemesh.config.Decorator;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageParts;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request in a container, where decorators run as includes. */
public final class ContainerRequest implements DecoratorRequest {
  /** The request attribute that holds the page while its decorator runs. The name is SiteMesh's. */
  public static final String PAGE = "__sitemesh__page";

  /** The request attribute that holds the path of that decorator. */
  private static final String DECORATOR = "io.slipcover.sitemesh.decorator";

  /**
   * The type that scriptlets name is made by reflection, as its constructor is no part of the API.
   */
  private static final Constructor<?> NEW_PAGE = pageConstructor();

  private final ServletContext context;
  private final HttpServletRequest request;
  private final HttpServletResponse response;
  private final Route route;
  private @Nullable String decoratorCharset;

  public ContainerRequest(
      ServletContext context, HttpServletRequest request, HttpServletResponse response) {
    this.context = context;
    this.request = request;
    this.response = response;
    String servletPath = request.getServletPath();
    String pathInfo = Objects.toString(request.getPathInfo(), "");
    String origin =
        attribute(RequestDispatcher.FORWARD_SERVLET_PATH) instanceof String first
            ? first + Objects.toString(attribute(RequestDispatcher.FORWARD_PATH_INFO), "")
            : servletPath + pathInfo;
    DispatcherType type = request.getDispatcherType();
    boolean forwarded = type == DispatcherType.FORWARD || type == DispatcherType.ERROR;
    route = new Route(origin, servletPath, pathInfo, request.getQueryString(), forwarded);
  }

  @Override
  public Route route() {
    return route;
  }

  @Override
  public @Nullable String parameter(String name) {
    return request.getParameter(name);
  }

  @Override
  public @Nullable String header(String name) {
    return request.getHeader(name);
  }

  @Override
  public @Nullable String cookie(String name) {
    LayoutParts.markPersonal(request);
    for (Cookie cookie : Objects.requireNonNullElse(request.getCookies(), new Cookie[0])) {
      if (cookie.getName().equals(name)) {
        return cookie.getValue();
      }
    }
    return null;
  }

  @Override
  public @Nullable Object attribute(String name) {
    return request.getAttribute(name);
  }

  @Override
  public @Nullable Object sessionAttribute(String name) {
    LayoutParts.markPersonal(request);
    HttpSession session = request.getSession(false);
    return session == null ? null : session.getAttribute(name);
  }

  @Override
  public boolean isInRole(String role) {
    LayoutParts.markPersonal(request);
    return request.isUserInRole(role);
  }

  @Override
  public Markup run(Decorator decorator, PageParts page) throws IOException {
    return run(decorator, page, request, response);
  }

  @Override
  public Markup forward(Decorator decorator, PageParts page) throws IOException {
    SimulatedForward.Response relay = new SimulatedForward.Response(response);
    Markup text = run(decorator, page, forwardedTo(decorator), relay);
    relay.applyTo(response);
    decoratorCharset = relay.charset() != null ? relay.charset() : decoratorCharset;
    return text;
  }

  @Override
  public Markup embed(Decorator decorator, PageParts page) throws IOException {
    return run(decorator, page, forwardedTo(decorator), response);
  }

  @Override
  public @Nullable String decoratorCharset() {
    return decoratorCharset;
  }

  /** Whether a path names HTML, and no servlet, such as that for JSPs, is mapped to its kind. */
  public static boolean isStaticHtml(ServletContext context, String path) {
    String extension = "*" + path.substring(Math.max(0, path.lastIndexOf('.')));
    ServletMappings servlets = new ServletMappings(context);
    return (extension.equals("*.html") || extension.equals("*.htm"))
        && !servlets.has(extension)
        && !servlets.has(path);
  }

  /** Whether what a JSP writes goes straight into a decorator's result, with nobody to read it. */
  public static boolean isDecoratorItself(ServletRequest request, ServletResponse response) {
    Object path = request.getAttribute(DECORATOR);
    return response instanceof Inclusion
        && path != null
        && path.equals(request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH));
  }

  private Markup run(
      Decorator decorator, PageParts page, HttpServletRequest in, HttpServletResponse out)
      throws IOException {
    Markup html = decorator.html();
    if (html != null && (!decorator.mayHaveCode() || isStaticHtml(context, decorator.path()))) {
      return html;
    }
    // The decorator may ask for these as strings, where a refusal would seem a failure of its own.
    page.memory.keep(page.text.length());
    page.memory.keep(page.body.length() + (page.head == null ? 0L : page.head.length()));
    Object outer = request.getAttribute(PAGE);
    Object outerDecorator = request.getAttribute(DECORATOR);
    request.setAttribute(PAGE, published(page));
    request.setAttribute(DECORATOR, decorator.path());
    try {
      String text = Inclusion.run(context, in, out, decorator.path());
      // An include cannot answer 404, so this is how some containers tell that nothing is there.
      if (text.isEmpty() && !decorator.exists()) {
        throw new FileNotFoundException(decorator.path());
      }
      return page.settle(Markup.of(text, page.memory));
    } finally {
      request.setAttribute(PAGE, outer);
      request.setAttribute(DECORATOR, outerDecorator);
    }
  }

  private HttpServletRequest forwardedTo(Decorator decorator) {
    return new SimulatedForward.Request(request, decorator.path(), new ServletMappings(context));
  }

  private static Object published(PageParts page) {
    try {
      return NEW_PAGE.newInstance(page);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The jar is incomplete.", e);
    }
  }

  private static Constructor<?> pageConstructor() {
    try {
      Constructor<?> constructor =
          Class.forName("io.slipcover.sitemesh.Page").getDeclaredConstructor(PageParts.class);
      constructor.setAccessible(true);
      return constructor;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The jar is incomplete.", e);
    }
  }
}
