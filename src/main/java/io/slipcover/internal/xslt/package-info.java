/** Compiling and running stylesheets, confined to the application. */
@NullMarked
package io.slipcover.internal.xslt;

import org.jspecify.annotations.NullMarked;
