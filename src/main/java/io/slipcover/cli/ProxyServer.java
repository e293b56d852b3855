package io.slipcover.cli;

import io.slipcover.internal.proxy.ProxySettings;
import io.slipcover.internal.proxy.ReverseProxy;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.Tomcat;

/** An application that runs elsewhere. */
final class ProxyServer extends Server {
  private final ReverseProxy proxy;
  private final String root;

  ProxyServer(ProxySettings settings) throws IOException {
    proxy = new ReverseProxy(settings);
    root = settings.origin().root();
  }

  /** The path must be spelt as the origin's URL has it. */
  @Override
  URI root() {
    URI spelt = super.root();
    return URI.create("http://" + spelt.getRawAuthority() + root);
  }

  @Override
  Connector connector() {
    return proxy.connector();
  }

  @Override
  Context deploy(Tomcat into, Path scratch) throws IOException {
    return proxy.deploy(into, scratch);
  }

  @Override
  void drain() throws InterruptedException {
    proxy.drain();
  }

  @Override
  void release() {
    proxy.close();
  }
}
