/** What every other internal package may use. Nothing here or below is API. */
@NullMarked
package io.slipcover.internal;

import org.jspecify.annotations.NullMarked;
