/** HTML's syntax, as the standard gives it: one lexer and one table of tags. */
@NullMarked
package io.slipcover.internal.html;

import org.jspecify.annotations.NullMarked;
