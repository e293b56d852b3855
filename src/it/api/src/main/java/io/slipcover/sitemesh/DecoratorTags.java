package io.slipcover.sitemesh;

import jakarta.servlet.jsp.JspException;
import jakarta.servlet.jsp.tagext.TagSupport;

public final class DecoratorTags {
  private DecoratorTags() {}

  public abstract static class Writing extends TagSupport {
    public native int doEndTag() throws JspException;
  }

  public static final class Head extends Writing {}

  public static final class Body extends Writing {}

  public static final class Div extends Writing {}

  public static final class UsePage extends Writing {}

  public static final class Property extends Writing {
    public native void setProperty(String value);

    public native void setDefault(String value);

    public native void setWriteEntireProperty(String value);
  }
}
