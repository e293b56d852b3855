/** Runs the configuration, decorators and tags of SiteMesh 2 and 3 applications. */
@NullMarked
package io.slipcover.sitemesh;

import org.jspecify.annotations.NullMarked;
