/** Bytes as a browser reads them: the codecs, and which one a document is in. */
@NullMarked
package io.slipcover.internal.encoding;

import org.jspecify.annotations.NullMarked;
