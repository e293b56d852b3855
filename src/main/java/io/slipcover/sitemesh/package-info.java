/** What JSPs that were written for SiteMesh 2 name: its tags, and the page that they read. */
@NullMarked
package io.slipcover.sitemesh;

import org.jspecify.annotations.NullMarked;
