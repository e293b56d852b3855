/** Finds the chrome that some pages share, and writes a first layout from it. */
@NullMarked
package io.slipcover.internal.init;

import org.jspecify.annotations.NullMarked;
