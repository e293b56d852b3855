/** One application's way from a page's bytes to a decorated page. */
@NullMarked
package io.slipcover.internal.engine;

import org.jspecify.annotations.NullMarked;
