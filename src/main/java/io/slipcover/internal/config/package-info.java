/** {@code slipcover.xml}, and which layout a request gets. */
@NullMarked
package io.slipcover.internal.config;

import org.jspecify.annotations.NullMarked;
