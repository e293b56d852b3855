/** Running the stylesheet, and writing its result as HTML. */
@NullMarked
package io.slipcover.merge;

import org.jspecify.annotations.NullMarked;
