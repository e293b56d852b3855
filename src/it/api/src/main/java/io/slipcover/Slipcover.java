package io.slipcover;

import java.nio.file.Path;

public final class Slipcover {
  private Slipcover() {}

  public static native Builder builder();

  public native String decorate(String path, String html);

  public native byte[] decorate(String path, byte[] html);

  public static final class Builder {
    private Builder() {}

    public native Builder application(Path folder);

    public native Builder contextPath(String path);

    public native Slipcover build();
  }
}
