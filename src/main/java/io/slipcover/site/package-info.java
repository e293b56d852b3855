/** One application's way from a page's bytes to a decorated page. */
@NullMarked
package io.slipcover.site;

import org.jspecify.annotations.NullMarked;
