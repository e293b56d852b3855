package io.slipcover.internal.sitemesh;

import io.slipcover.internal.sitemesh.config.CodedRules;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletContext;
import java.util.Enumeration;
import org.jspecify.annotations.Nullable;

/** Carries rules from Java through the filter's init, so that the API needs no method for them. */
public record CodedConfig(FilterConfig declared, CodedRules rules) implements FilterConfig {
  @Override
  public String getFilterName() {
    return declared.getFilterName();
  }

  @Override
  public ServletContext getServletContext() {
    return declared.getServletContext();
  }

  @Override
  public @Nullable String getInitParameter(String name) {
    return declared.getInitParameter(name);
  }

  @Override
  public Enumeration<String> getInitParameterNames() {
    return declared.getInitParameterNames();
  }
}
