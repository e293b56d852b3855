/** Finding, checking, caching and reloading layouts and their parts. */
@NullMarked
package io.slipcover.internal.layout;

import org.jspecify.annotations.NullMarked;
