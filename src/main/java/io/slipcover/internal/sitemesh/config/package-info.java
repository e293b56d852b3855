/** SiteMesh's configuration files, and the decorators that they choose. */
@NullMarked
package io.slipcover.internal.sitemesh.config;

import org.jspecify.annotations.NullMarked;
