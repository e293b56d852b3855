package io.slipcover.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code slipcover.*} properties. The build makes their metadata from this comment.
 *
 * @param enabled Whether to install the filter.
 * @param config Location of the configuration file, which must then exist. By default it is
 *     /WEB-INF/slipcover.xml, else slipcover.xml on the class path, else none.
 * @param order Order of the filter. Layouts see the user only if it is greater than that of Spring
 *     Security's filter, which is -100.
 */
@ConfigurationProperties("slipcover")
record SlipcoverProperties(
    @DefaultValue("true") boolean enabled, @Nullable String config, @DefaultValue("0") int order) {}
