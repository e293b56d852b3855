package io.slipcover.internal.servlet;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The header half of {@link Capture}: holds some back, and freezes all once the page is flushed.
 */
abstract class CapturedHeaders extends HttpServletResponseWrapper {
  final Delivery delivery;

  private final HttpServletRequest request;

  /** The writer's encoding, which nothing may change while there is a writer. */
  private @Nullable String fixedCharset;

  CapturedHeaders(HttpServletRequest request, HttpServletResponse response, Delivery delivery) {
    super(response);
    this.request = request;
    this.delivery = delivery;
  }

  /**
   * Whether the caller is an included servlet, which may change neither status nor headers.
   * Undertow and Jetty's ee8 see to that only beneath this wrapper.
   */
  final boolean isInInclude() {
    return request.getDispatcherType() == DispatcherType.INCLUDE;
  }

  final void fixCharset(@Nullable String charset) {
    fixedCharset = charset;
    restoreCharset();
  }

  @Override
  public void setContentType(@Nullable String type) {
    if (mayChange()) {
      super.setContentType(type);
      if (fixedCharset != null && !fixedCharset.equals(ContentTypes.charset(getContentType()))) {
        restoreCharset();
      }
    }
  }

  @Override
  public void setCharacterEncoding(@Nullable String charset) {
    if (fixedCharset == null && mayChange()) {
      super.setCharacterEncoding(charset);
    }
  }

  @Override
  public void setCharacterEncoding(@Nullable Charset charset) {
    setCharacterEncoding(charset == null ? null : charset.name());
  }

  @Override
  public void setLocale(Locale locale) {
    if (mayChange()) {
      super.setLocale(locale);
      restoreCharset();
    }
  }

  @Override
  public void setStatus(int status) {
    if (mayChange()) {
      delivery.candidate.refusal.notice(status);
      super.setStatus(status);
    }
  }

  @Override
  public void addCookie(Cookie cookie) {
    if (mayChange()) {
      super.addCookie(cookie);
    }
  }

  @Override
  public void setContentLength(int length) {
    setContentLengthLong(length);
  }

  @Override
  public void setContentLengthLong(long length) {
    if (delivery.isPassing()) {
      super.setContentLengthLong(length);
    } else if (mayChange()) {
      delivery.held.set(HeldHeaders.LENGTH, length < 0 ? null : Long.toString(length));
    }
  }

  @Override
  public void setHeader(String name, @Nullable String value) {
    if (!intercept(name, value, true)) {
      super.setHeader(name, value);
    }
  }

  @Override
  public void addHeader(String name, @Nullable String value) {
    if (value != null && !intercept(name, value, false)) {
      super.addHeader(name, value);
    }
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
    if (heldName(name) != null) {
      setHeader(name, Validators.date(date));
    } else if (mayChange()) {
      super.setDateHeader(name, date);
    }
  }

  @Override
  public void addDateHeader(String name, long date) {
    if (heldName(name) != null) {
      addHeader(name, Validators.date(date));
    } else if (mayChange()) {
      super.addDateHeader(name, date);
    }
  }

  @Override
  public boolean containsHeader(String name) {
    return !held(name).isEmpty() || super.containsHeader(name);
  }

  @Override
  public @Nullable String getHeader(String name) {
    List<String> values = held(name);
    return values.isEmpty() ? super.getHeader(name) : values.get(0);
  }

  @Override
  public Collection<String> getHeaders(String name) {
    List<String> values = held(name);
    return values.isEmpty() ? super.getHeaders(name) : new ArrayList<>(values);
  }

  @Override
  public Collection<String> getHeaderNames() {
    List<String> names = new ArrayList<>(super.getHeaderNames());
    names.addAll(delivery.held.names());
    return names;
  }

  /** Deals with a header that is not simply the container's to keep. */
  private boolean intercept(String name, @Nullable String value, boolean replace) {
    if (!mayChange()) {
      // Jetty has a way to set a header from an include, and ignores all others itself.
      return delivery.seemsCommitted();
    }
    if ("Content-Type".equalsIgnoreCase(name)) {
      setContentType(value);
      return true;
    }
    // Noted here, since one that an outer compression filter sets says nothing of these bytes.
    if ("Content-Encoding".equalsIgnoreCase(name)) {
      delivery.setCompressed(
          value != null && !value.isBlank() && !value.equalsIgnoreCase("identity"));
    }
    String held = heldName(name);
    if (held == null) {
      return false;
    }
    if (replace) {
      delivery.held.set(held, value);
    } else {
      delivery.held.add(held, value);
    }
    return true;
  }

  private @Nullable String heldName(String name) {
    return delivery.isPassing() ? null : HeldHeaders.nameOf(name);
  }

  private List<String> held(String name) {
    String held = heldName(name);
    return held == null ? List.of() : delivery.held.all(held);
  }

  private boolean mayChange() {
    delivery.headersChanged();
    return !delivery.seemsCommitted() && !isInInclude();
  }

  private void restoreCharset() {
    if (fixedCharset != null) {
      super.setCharacterEncoding(fixedCharset);
    }
  }
}
