package io.slipcover.sitemesh;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;

public final class Page {
  private Page() {}

  public native String getPage();

  public native String getTitle();

  public native String getHead();

  public native String getBody();

  public native void writePage(Writer out) throws IOException;

  public native void writeHead(Writer out) throws IOException;

  public native void writeBody(Writer out) throws IOException;

  public native boolean isFrameSet();

  public native String getProperty(String name);

  public native int getIntProperty(String name);

  public native long getLongProperty(String name);

  public native boolean getBooleanProperty(String name);

  public native boolean isPropertySet(String name);

  public native String[] getPropertyKeys();

  public native Map<String, String> getProperties();

  public native void addProperty(String name, String value);
}
