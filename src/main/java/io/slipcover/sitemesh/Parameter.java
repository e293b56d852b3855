package io.slipcover.sitemesh;

/** A parameter of the filter or the context. Its line in web.xml is 0 where it is not known. */
record Parameter(String value, int line) {}
