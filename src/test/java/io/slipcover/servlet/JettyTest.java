package io.slipcover.servlet;

class JettyTest extends ProgrammableContract {
  @Override
  Server.Make make() {
    return Server.Make.JETTY;
  }
}
