package io.slipcover.sitemesh;

import io.slipcover.internal.encoding.Encoding;
import io.slipcover.internal.servlet.ContextResources;
import io.slipcover.internal.servlet.Inclusion;
import io.slipcover.internal.sitemesh.ContainerRequest;
import io.slipcover.internal.sitemesh.SiteMesh;
import io.slipcover.internal.sitemesh.SiteMeshAdapter;
import io.slipcover.internal.sitemesh.config.Decorator;
import io.slipcover.internal.sitemesh.config.DecoratorRequest;
import io.slipcover.internal.sitemesh.config.SiteMesh2Rules;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.sitemesh.markup.TextAllowance;
import io.slipcover.internal.source.Resource;
import io.slipcover.internal.source.Sources;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.jsp.JspException;
import jakarta.servlet.jsp.tagext.BodyContent;
import jakarta.servlet.jsp.tagext.BodyTagSupport;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SiteMesh 2's page tags. They are public only because the container creates them. */
public final class PageTags {
  private static final System.Logger LOG = System.getLogger("io.slipcover");

  private PageTags() {}

  private static String textOf(@Nullable BodyContent content) {
    return content == null ? "" : content.getString();
  }

  /** Decorates its content, or another page of the application, where it stands. */
  public static final class ApplyDecorator extends BodyTagSupport {
    private static final long serialVersionUID = 1;

    private final Map<String, String> params = new HashMap<>();
    private String name = "";
    private @Nullable String page;
    private @Nullable String title;
    private @Nullable String encoding;

    /** The name of the decorator. */
    public void setName(@Nullable String name) {
      this.name = Objects.requireNonNullElse(name, "");
    }

    /** A path whose output is decorated in place of the tag's content. */
    public void setPage(@Nullable String page) {
      this.page = page;
    }

    /** The title, in place of the content's own. */
    public void setTitle(@Nullable String title) {
      this.title = title;
    }

    /** Needless here, as every type is read in one way. */
    public void setContentType(@Nullable String type) {}

    /** The encoding of the page, if that is a static HTML file. */
    public void setEncoding(@Nullable String encoding) {
      this.encoding = encoding;
    }

    @Override
    public int doStartTag() {
      // The container reuses tags, and sets no content for one that is empty.
      bodyContent = null;
      params.clear();
      if (title != null) {
        params.put("title", title);
      }
      if (getId() != null) {
        params.put("id", getId());
      }
      return EVAL_BODY_BUFFERED;
    }

    @Override
    public int doEndTag() throws JspException {
      var request = (HttpServletRequest) pageContext.getRequest();
      var response = (HttpServletResponse) pageContext.getResponse();
      try {
        String content =
            page == null ? textOf(bodyContent) : fetch(resolve(page, request), request, response);
        DecoratorRequest call =
            new ContainerRequest(pageContext.getServletContext(), request, response);
        pageContext.getOut().write(decorate(content, call));
      } catch (IOException e) {
        throw new JspException(e);
      }
      return EVAL_PAGE;
    }

    private String fetch(String path, HttpServletRequest request, HttpServletResponse response)
        throws IOException {
      ServletContext context = pageContext.getServletContext();
      // The container would read a static file in the platform's encoding.
      Resource file =
          ContainerRequest.isStaticHtml(context, path)
              ? new ContextResources(context).find(path)
              : null;
      if (file == null) {
        return Inclusion.run(context, request, response, path);
      }
      byte[] data = file.read();
      return Encoding.ofPage(data, data.length, encoding, "UTF-8").decode(data, 0, data.length);
    }

    private String decorate(String content, DecoratorRequest call) throws JspException {
      if (!(pageContext.getServletContext().getAttribute(SiteMeshAdapter.APPLICATION)
              instanceof SiteMesh application
          && application.rules() instanceof SiteMesh2Rules rules)) {
        throw new JspException("applyDecorator needs SlipcoverFilter and a decorators.xml.");
      }
      PageParts inner = rules.read(Markup.of(content), call, TextAllowance.unlimited());
      inner.properties.putAll(params);
      List<Decorator> found = rules.named(name, call);
      if (found == null || found.isEmpty()) {
        return inner.body.toString();
      }
      Decorator decorator = found.get(0);
      try {
        if (decorator.kind() == Decorator.FileKind.PLAIN) {
          throw new IOException("It is a plain layout, which decorates only whole pages.");
        }
        return rules.apply(decorator, inner, call).text().toString();
      } catch (IOException | RuntimeException e) {
        LOG.log(Level.ERROR, "Could not apply " + decorator.path() + ": " + e.getMessage(), e);
        return inner.body.toString();
      }
    }

    /** A relative path starts at the JSP that has the tag. */
    private static String resolve(String page, HttpServletRequest request) throws JspException {
      String[] parts = page.split("\\?", 2);
      String base =
          Objects.toString(
              request.getAttribute(RequestDispatcher.INCLUDE_SERVLET_PATH),
              request.getServletPath());
      String path = Sources.resolve(base.startsWith("/") ? base : "/", parts[0]);
      if (path == null || parts[0].contains("://")) {
        throw new JspException("applyDecorator's page must be a path in the application.");
      }
      return page.startsWith("/") ? page : parts.length == 1 ? path : path + "?" + parts[1];
    }
  }

  /** Gives a property to the content of the {@link ApplyDecorator} around it. */
  public static final class Param extends BodyTagSupport {
    private static final long serialVersionUID = 1;

    private String name = "";

    /** The name of the property. */
    public void setName(String name) {
      this.name = name;
    }

    @Override
    public int doEndTag() throws JspException {
      if (!(findAncestorWithClass(this, ApplyDecorator.class) instanceof ApplyDecorator parent)) {
        throw new JspException("<page:param> must be inside <page:applyDecorator>.");
      }
      parent.params.put(name, textOf(bodyContent));
      bodyContent = null;
      return EVAL_PAGE;
    }
  }
}
