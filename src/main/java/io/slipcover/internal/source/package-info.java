/** The files of an application: finding them, noticing edits, and reporting faults in them. */
@NullMarked
package io.slipcover.internal.source;

import org.jspecify.annotations.NullMarked;
