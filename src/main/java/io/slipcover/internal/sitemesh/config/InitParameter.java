package io.slipcover.internal.sitemesh.config;

/** A parameter of the filter or the context. Its line in web.xml is 0 where it is not known. */
public record InitParameter(String value, int line) {}
