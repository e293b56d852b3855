/** The adapter that has the engine follow an application's SiteMesh configuration. */
@NullMarked
package io.slipcover.internal.sitemesh;

import org.jspecify.annotations.NullMarked;
