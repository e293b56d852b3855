package io.slipcover.sitemesh;

import jakarta.servlet.jsp.JspException;
import jakarta.servlet.jsp.tagext.BodyTagSupport;

public final class PageTags {
  private PageTags() {}

  public static final class ApplyDecorator extends BodyTagSupport {
    public native void setName(String value);

    public native void setPage(String value);

    public native void setTitle(String value);

    public native void setContentType(String value);

    public native void setEncoding(String value);

    public native int doStartTag();

    public native int doEndTag() throws JspException;
  }

  public static final class Param extends BodyTagSupport {
    public native void setName(String value);

    public native int doEndTag() throws JspException;
  }
}
