package io.slipcover.sitemesh;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.sitemesh.CodedConfig;
import io.slipcover.internal.sitemesh.config.CodedRules;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;

/**
 * The filter for an application that configures SiteMesh 3 in Java. It reads the filter's
 * parameters and {@code sitemesh3.xml}, and then what a subclass adds.
 */
public class ConfigurableSiteMeshFilter extends SlipcoverFilter {
  @Override
  public void init(FilterConfig config) throws ServletException {
    SiteMeshFilterBuilder builder = new SiteMeshFilterBuilder();
    applyCustomConfiguration(builder);
    super.init(new CodedConfig(config, builder.rules(getClass(), CodedRules.Standing.ADDED)));
  }

  /**
   * Adds to the configuration, and outranks it. This is called once, by {@link #init}.
   *
   * @param builder takes the mappings and settings
   */
  protected void applyCustomConfiguration(SiteMeshFilterBuilder builder) {}
}
