/** The reader that outlines a page in one pass over its bytes, and gives up where it is unsure. */
@NullMarked
package io.slipcover.internal.scan;

import org.jspecify.annotations.NullMarked;
