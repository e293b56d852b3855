/** The reader that parses a whole page, and the XML trees that stylesheets see. */
@NullMarked
package io.slipcover.internal.tree;

import org.jspecify.annotations.NullMarked;
