/** A stylesheet's result as HTML bytes, from which a browser builds the same tree. */
@NullMarked
package io.slipcover.internal.write;

import org.jspecify.annotations.NullMarked;
