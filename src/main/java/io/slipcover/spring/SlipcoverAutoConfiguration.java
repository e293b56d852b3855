package io.slipcover.spring;

import io.slipcover.SlipcoverFilter;
import io.slipcover.internal.assembly.FallbackFilter;
import io.slipcover.internal.assembly.Framework;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;

/**
 * Decorates the pages of a Spring Boot servlet application. If the application registers a {@link
 * SlipcoverFilter} itself, that one does the work.
 */
@AutoConfiguration
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnProperty(name = "slipcover.enabled", matchIfMissing = true)
@EnableConfigurationProperties(SlipcoverProperties.class)
public final class SlipcoverAutoConfiguration {
  SlipcoverAutoConfiguration() {}

  /** An initializer only so that it is made before any filter starts. MockMvc would not run it. */
  @Bean
  ServletContextInitializer slipcoverFramework(
      ServletContext context,
      SlipcoverProperties properties,
      ResourceLoader loader,
      Environment environment) {
    Binder binder = Binder.get(environment);
    List<String> locations =
        binder
            .bind("spring.web.resources.static-locations", Bindable.listOf(String.class))
            .orElse(StaticFiles.USUAL_LOCATIONS);
    context.setAttribute(
        Framework.ATTRIBUTE,
        new Framework(
            webapp -> BootResources.of(webapp, loader, properties.config()),
            files -> new StaticFiles(files, loader, locations),
            new StarterProperties(binder).rules()));
    return started -> {};
  }

  @Bean
  @ConditionalOnMissingBean(
      value = SlipcoverFilter.class,
      parameterizedContainer = FilterRegistrationBean.class)
  FilterRegistrationBean<Filter> slipcoverFilterRegistration(
      SlipcoverProperties properties, ListableBeanFactory beans, Environment environment) {
    FilterRegistrationBean<Filter> registration =
        new FilterRegistrationBean<>(new FallbackFilter(() -> hasOwnFilter(beans)));
    registration.setName("slipcover");
    // The web.xml of a WAR may have declared the filter already.
    registration.setIgnoreRegistrationFailure(true);
    registration.setOrder(new StarterProperties(Binder.get(environment)).order(properties.order()));
    registration.setDispatcherTypes(
        DispatcherType.REQUEST, DispatcherType.ERROR, DispatcherType.ASYNC);
    return registration;
  }

  /** The condition sees only what a bean method declares, which may be a raw type or Filter. */
  private static boolean hasOwnFilter(ListableBeanFactory beans) {
    return Stream.<Object>concat(
            beans.getBeansOfType(Filter.class).values().stream(),
            beans.getBeansOfType(FilterRegistrationBean.class).values().stream()
                .map(bean -> bean.getFilter()))
        .anyMatch(SlipcoverFilter.class::isInstance);
  }
}
