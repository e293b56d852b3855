/** The reverse proxy: Tomcat and the filter in front of an application that runs elsewhere. */
@NullMarked
package io.slipcover.internal.proxy;

import org.jspecify.annotations.NullMarked;
