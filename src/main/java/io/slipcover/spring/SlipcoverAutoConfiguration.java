package io.slipcover.spring;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.assembly.EngineFilter;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ResourceLoader;

/**
 * Decorates the pages of a Spring Boot servlet application. It stands back if the application
 * registers {@link SlipcoverFilter} itself.
 */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "slipcover.enabled", matchIfMissing = true)
@ConditionalOnMissingBean(
    value = SlipcoverFilter.class,
    parameterizedContainer = FilterRegistrationBean.class)
@EnableConfigurationProperties(SlipcoverProperties.class)
public final class SlipcoverAutoConfiguration {
  SlipcoverAutoConfiguration() {}

  @Bean
  FilterRegistrationBean<Filter> slipcoverFilterRegistration(
      SlipcoverProperties properties, ResourceLoader loader) {
    FilterRegistrationBean<Filter> registration =
        new FilterRegistrationBean<>(
            new EngineFilter(webapp -> BootResources.of(webapp, loader, properties.config())));
    registration.setName("slipcover");
    // The web.xml of a WAR may have declared the filter already.
    registration.setIgnoreRegistrationFailure(true);
    registration.setOrder(properties.order());
    registration.setDispatcherTypes(
        DispatcherType.REQUEST, DispatcherType.ERROR, DispatcherType.ASYNC);
    return registration;
  }
}
