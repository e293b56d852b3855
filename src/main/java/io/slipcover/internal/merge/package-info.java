/** Running the stylesheet over a page and its layouts, and keeping its results as plans. */
@NullMarked
package io.slipcover.internal.merge;

import org.jspecify.annotations.NullMarked;
