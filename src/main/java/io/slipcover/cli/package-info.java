/** The command line. */
@NullMarked
package io.slipcover.cli;

import org.jspecify.annotations.NullMarked;
