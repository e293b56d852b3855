package io.slipcover.internal.servlet;

class JettyTest extends ContractSuite {
  @Override
  Server container() {
    return new OnJetty();
  }
}
