package io.slipcover.spring;

public final class SlipcoverAutoConfiguration {
  private SlipcoverAutoConfiguration() {}
}
