package shop;

import io.slipcover.SlipcoverFilter;
import io.slipcover.sitemesh.ConfigurableSiteMeshFilter;
import io.slipcover.sitemesh.SiteMeshFilterBuilder;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Ways in which an application may register the filter itself. All are off by default. */
@Configuration(proxyBeanMethods = false)
final class OwnFilter {
  @Bean
  @Profile("bean")
  FilterRegistrationBean<SlipcoverFilter> bean() {
    return new FilterRegistrationBean<>(new SlipcoverFilter());
  }

  /** Declared so that no condition can tell what it registers. */
  @Bean
  @Profile("sitemesh")
  FilterRegistrationBean<Filter> siteMesh() {
    return new FilterRegistrationBean<>(
        new ConfigurableSiteMeshFilter() {
          @Override
          protected void applyCustomConfiguration(SiteMeshFilterBuilder builder) {
            builder
                .addDecoratorPath("/orders", "/decorators/old.html")
                .addDecoratorPath("/prices", "/frame");
          }

          @Override
          protected String chooseLayout(HttpServletRequest request) {
            return request.getParameter("look");
          }
        });
  }

  /** Tells the container first, as the web.xml of a WAR does. */
  @Component
  @Profile("container")
  @Order(Ordered.HIGHEST_PRECEDENCE)
  static final class Early implements ServletContextInitializer {
    @Override
    public void onStartup(ServletContext context) {
      context
          .addFilter("slipcover", SlipcoverFilter.class)
          .addMappingForUrlPatterns(null, true, "/*");
    }
  }
}
