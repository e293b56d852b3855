package shop;

import io.slipcover.SlipcoverFilter;
import jakarta.servlet.ServletContext;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Two ways in which an application may register the filter itself. Both are off by default. */
@Configuration(proxyBeanMethods = false)
final class OwnFilter {
  @Bean
  @Profile("bean")
  FilterRegistrationBean<SlipcoverFilter> bean() {
    return new FilterRegistrationBean<>(new SlipcoverFilter());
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
