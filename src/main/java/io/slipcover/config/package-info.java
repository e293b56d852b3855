/** {@code slipcover.xml}, and which layout a request gets. */
@NullMarked
package io.slipcover.config;

import org.jspecify.annotations.NullMarked;
