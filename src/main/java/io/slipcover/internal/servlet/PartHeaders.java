package io.slipcover.internal.servlet;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The header half of {@link Inclusion}. The container ignores a part's status and headers, but only
 * beneath the wrappers of other filters, which would act on them. So they stop here.
 */
abstract class PartHeaders extends HttpServletResponseWrapper {
  private final @Nullable CachePolicy caching;

  /** A caller's own collector of headers, as SiteMesh 3's decorators have. */
  private final @Nullable HttpServletResponse collector;

  PartHeaders(HttpServletResponse given, @Nullable LayoutParts parts) {
    super(parts == null ? given : parts.base());
    caching = parts == null ? null : parts.caching;
    collector = parts == null || given == parts.page ? null : given;
  }

  @Override
  public void setHeader(String name, @Nullable String value) {
    heed(name, value);
    collect(to -> to.setHeader(name, value));
  }

  @Override
  public void addHeader(String name, @Nullable String value) {
    heed(name, value);
    collect(to -> to.addHeader(name, value));
  }

  @Override
  public void setIntHeader(String name, int value) {
    setHeader(name, Integer.toString(value));
  }

  @Override
  public void addIntHeader(String name, int value) {
    addHeader(name, Integer.toString(value));
  }

  @Override
  public void setDateHeader(String name, long date) {
    collect(to -> to.setDateHeader(name, date));
  }

  @Override
  public void addDateHeader(String name, long date) {
    collect(to -> to.addDateHeader(name, date));
  }

  @Override
  public void addCookie(Cookie cookie) {
    collect(to -> to.addCookie(cookie));
  }

  @Override
  public void setContentType(@Nullable String type) {
    collect(to -> to.setContentType(type));
  }

  @Override
  public void setStatus(int status) {}

  @Override
  public void setContentLength(int length) {}

  @Override
  public void setContentLengthLong(long length) {}

  @Override
  public void setCharacterEncoding(@Nullable String charset) {}

  @Override
  public void setCharacterEncoding(@Nullable Charset charset) {}

  @Override
  public void setLocale(Locale locale) {}

  @Override
  public void sendError(int status) {
    decline("gives status " + status);
  }

  @Override
  public void sendError(int status, @Nullable String message) {
    sendError(status);
  }

  @Override
  public void sendRedirect(String location) {
    decline("redirects");
  }

  @Override
  public void sendRedirect(String location, int status) {
    sendRedirect(location);
  }

  @Override
  public void sendRedirect(String location, boolean clearBuffer) {
    sendRedirect(location);
  }

  @Override
  public void sendRedirect(String location, int status, boolean clearBuffer) {
    sendRedirect(location);
  }

  /** Ends a part that does this instead of giving content. */
  abstract void decline(String answer);

  private void heed(@Nullable String name, @Nullable String value) {
    if (caching != null && name != null && value != null) {
      caching.heed(name, value);
    }
  }

  private void collect(Consumer<HttpServletResponse> change) {
    if (collector != null) {
      change.accept(collector);
    }
  }
}
