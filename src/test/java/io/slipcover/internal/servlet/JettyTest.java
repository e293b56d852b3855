package io.slipcover.internal.servlet;

class JettyTest extends ProgrammableContract {
  @Override
  Server.Make make() {
    return Server.Make.JETTY;
  }
}
