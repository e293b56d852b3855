/** Finds what will not carry over from SiteMesh. */
@NullMarked
package io.slipcover.internal.sitemesh.check;

import org.jspecify.annotations.NullMarked;
