package io.slipcover.internal.servlet;

import java.util.Map;

class JettyTest extends ContractSuite {
  @Override
  Server container() {
    return new OnJetty();
  }

  @Override
  Map<String, String> exceptions() {
    return Map.of(
        "theContainersChallengeHasTheUsualLayout",
        "Jetty answers with a page of its own, which passes through no filter");
  }
}
