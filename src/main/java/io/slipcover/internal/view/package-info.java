/** Turning XML data into pages. */
@NullMarked
package io.slipcover.internal.view;

import org.jspecify.annotations.NullMarked;
