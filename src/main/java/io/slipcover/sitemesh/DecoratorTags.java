package io.slipcover.sitemesh;

import io.slipcover.internal.sitemesh.ContainerRequest;
import io.slipcover.internal.sitemesh.markup.Markup;
import io.slipcover.internal.sitemesh.markup.PageParts;
import io.slipcover.internal.sitemesh.markup.SourceTag;
import io.slipcover.internal.sitemesh.markup.TagFinder;
import jakarta.servlet.jsp.JspException;
import jakarta.servlet.jsp.tagext.BodyContent;
import jakarta.servlet.jsp.tagext.TagSupport;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** SiteMesh 2's decorator tags. They are public only because the container creates them. */
public final class DecoratorTags {
  private DecoratorTags() {}

  /** A tag that writes a part of the page that is being decorated. */
  public abstract static class Writing extends TagSupport {
    private static final long serialVersionUID = 1;

    abstract @Nullable String text(Page page);

    @Override
    public int doEndTag() throws JspException {
      // Outside a decorator there is no page, and the defaults show.
      Page page =
          pageContext.getRequest().getAttribute(ContainerRequest.PAGE) instanceof Page current
              ? current
              : new Page(PageParts.empty());
      try {
        pageContext.getOut().write(Objects.requireNonNullElse(text(page), ""));
      } catch (IOException e) {
        throw new JspException(e);
      }
      return EVAL_PAGE;
    }
  }

  /** Writes the head, less the title. */
  public static final class Head extends Writing {
    private static final long serialVersionUID = 1;

    @Override
    String text(Page page) {
      return page.getHead();
    }
  }

  /** Writes the body. */
  public static final class Body extends Writing {
    private static final long serialVersionUID = 1;

    @Override
    String text(Page page) {
      // A mark spares the body two conversions, but a tag around this one would read the mark.
      boolean unread =
          !(pageContext.getOut() instanceof BodyContent)
              && ContainerRequest.isDecoratorItself(
                  pageContext.getRequest(), pageContext.getResponse());
      return unread || page.parts.hasDivs() ? page.parts.bodyMark() : page.getBody();
    }
  }

  /** Writes the content of the div with an id. */
  public static final class Div extends Writing {
    private static final long serialVersionUID = 1;

    @Override
    @Nullable String text(Page page) {
      String element = page.parts.take("div." + getId());
      if (element == null) {
        return null;
      }
      Markup markup = Markup.of(element);
      SourceTag start = new TagFinder(markup).next();
      String rest = start == null ? "" : markup.decode(start.end(), markup.length());
      return rest.substring(0, Math.max(0, rest.lastIndexOf('<')));
    }
  }

  /** Writes a property, which is the title unless another is named. */
  public static final class Property extends Writing {
    private static final long serialVersionUID = 1;

    private String property = "title";
    private @Nullable String fallback;
    private boolean asAttribute;

    /** The name of the property. */
    public void setProperty(String property) {
      this.property = property;
    }

    /** What is written if the property is missing or blank. */
    public void setDefault(@Nullable String fallback) {
      this.fallback = fallback;
    }

    /** Whether to write an attribute, named by the last part of the property's name. */
    public void setWriteEntireProperty(@Nullable String flag) {
      asAttribute = PageParts.isYes(flag);
    }

    @Override
    @Nullable String text(Page page) {
      String own = page.parts.take(property);
      String value = own == null || own.isBlank() ? fallback : own;
      return value != null && asAttribute
          ? SourceTag.format(property.substring(property.lastIndexOf('.') + 1), value)
          : value;
    }
  }

  /** Gives the {@link Page} to scriptlets and expressions, under the tag's id. */
  public static final class UsePage extends Writing {
    private static final long serialVersionUID = 1;

    @Override
    @Nullable String text(Page page) {
      pageContext.setAttribute(getId(), page);
      return null;
    }
  }
}
