/** Finding, compiling, caching and reloading layouts and their stylesheets. */
@NullMarked
package io.slipcover.layout;

import org.jspecify.annotations.NullMarked;
