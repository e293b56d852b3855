/** Capturing a response, following it through dispatches, and keeping its HTTP headers true. */
@NullMarked
package io.slipcover.internal.servlet;

import org.jspecify.annotations.NullMarked;
