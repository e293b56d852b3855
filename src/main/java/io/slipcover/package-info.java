/** Slipcover's public API: the filter and the engine. Sub-packages are internal. */
@NullMarked
package io.slipcover;

import org.jspecify.annotations.NullMarked;
