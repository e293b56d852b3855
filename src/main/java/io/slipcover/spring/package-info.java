/** Installs the filter in a Spring Boot application, with its files on the class path. */
@NullMarked
package io.slipcover.spring;

import org.jspecify.annotations.NullMarked;
