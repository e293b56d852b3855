package io.slipcover.cli;

import io.slipcover.internal.config.PageRequest;
import picocli.CommandLine.ITypeConverter;

/** Reads {@code shop} or {@code /shop/} as {@code /shop}, and {@code /} as nothing. */
final class ContextPath implements ITypeConverter<String> {
  @Override
  public String convert(String given) {
    return PageRequest.contextPathOf(given);
  }
}
