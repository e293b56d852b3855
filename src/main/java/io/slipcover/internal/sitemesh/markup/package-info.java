/** Pages and decorators as text, cut up and filled in as SiteMesh does it. */
@NullMarked
package io.slipcover.internal.sitemesh.markup;

import org.jspecify.annotations.NullMarked;
