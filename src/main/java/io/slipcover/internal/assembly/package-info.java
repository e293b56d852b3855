/** Puts the engine and its adapters together, for the filter, the builder and the commands. */
@NullMarked
package io.slipcover.internal.assembly;

import org.jspecify.annotations.NullMarked;
