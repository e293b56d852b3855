package io.slipcover.internal.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request without some of its headers. */
class MaskedRequest extends HttpServletRequestWrapper {
  static final List<String> VALIDATORS =
      List.of(Validators.IF_NONE_MATCH, Validators.IF_MODIFIED_SINCE);
  static final List<String> VALIDATORS_AND_RANGE =
      List.of(Validators.IF_NONE_MATCH, Validators.IF_MODIFIED_SINCE, "Range", "If-Range");

  private final List<String> hidden;

  MaskedRequest(HttpServletRequest request, List<String> hidden) {
    super(request);
    this.hidden = hidden;
  }

  @Override
  public @Nullable String getHeader(String name) {
    return hides(name) ? null : super.getHeader(name);
  }

  @Override
  public Enumeration<String> getHeaders(String name) {
    return hides(name) ? Collections.emptyEnumeration() : super.getHeaders(name);
  }

  @Override
  public long getDateHeader(String name) {
    return hides(name) ? -1 : super.getDateHeader(name);
  }

  @Override
  public Enumeration<String> getHeaderNames() {
    if (hidden.isEmpty()) {
      return super.getHeaderNames();
    }
    List<String> names = Collections.list(super.getHeaderNames());
    names.removeIf(this::hides);
    return Collections.enumeration(names);
  }

  private boolean hides(String name) {
    return !hidden.isEmpty() && hidden.stream().anyMatch(header -> header.equalsIgnoreCase(name));
  }
}
