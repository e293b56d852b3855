/** Adapts the CSS of an isolated layout to the shadow root that decorators/isolate.xsl writes. */
@NullMarked
package io.slipcover.internal.css;

import org.jspecify.annotations.NullMarked;
