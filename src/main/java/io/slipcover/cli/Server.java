package io.slipcover.cli;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.catalina.Context;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.startup.ExpandWar;
import org.apache.catalina.startup.Tomcat;

/** An embedded Tomcat that serves one application through the filter. */
abstract sealed class Server implements AutoCloseable permits PreviewServer, ProxyServer {
  static final String LOOPBACK = "127.0.0.1";

  private final Tomcat tomcat = new Tomcat();
  private final Path work;
  private String host = LOOPBACK;
  private String contextPath = "";

  Server() throws IOException {
    work = Files.createTempDirectory("slipcover");
  }

  abstract Connector connector();

  /** Adds the application, and may use a folder that is deleted at the end. */
  abstract Context deploy(Tomcat into, Path scratch) throws IOException;

  /** Gives up what the application held, once Tomcat has stopped. */
  abstract void release();

  /** Lets the running requests finish, if that matters. */
  void drain() throws InterruptedException {}

  /** Starts serving. Port 0 means any that is free. */
  final Server start(InetAddress address, int port) {
    String literal = address.getHostAddress();
    host = literal.contains(":") ? "[" + literal + "]" : literal;
    tomcat.setBaseDir(work.toString());
    Connector connector = connector();
    connector.setProperty("address", literal);
    connector.setPort(port);
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);
    Context context;
    try {
      context = deploy(tomcat, work);
      tomcat.start();
    } catch (LifecycleException | IOException e) {
      close();
      throw Mistake.inWork(
          isAboutPort(e)
              ? "Port %d is not free at %s (%s). Choose another with --port."
                  .formatted(port, host, ConsoleLog.describe(e).replaceFirst(".*: ", ""))
              : notStarted(ConsoleLog.describe(e)));
    }
    if (!context.getState().isAvailable()) {
      close();
      throw Mistake.inWork(notStarted("The lines above say why."));
    }
    contextPath = context.getEncodedPath();
    return this;
  }

  /** The URL of the application's root, with no closing slash. */
  URI root() {
    return URI.create("http://" + host + ":" + tomcat.getConnector().getLocalPort() + contextPath);
  }

  final void await() {
    tomcat.getServer().await();
  }

  @Override
  public final void close() {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      System.err.println("Tomcat did not stop: " + ConsoleLog.describe(e));
    } finally {
      ExpandWar.delete(work.toFile());
      release();
    }
  }

  private static boolean isAboutPort(Throwable failure) {
    Throwable cause = failure.getCause();
    return failure instanceof BindException || (cause != null && isAboutPort(cause));
  }

  private static String notStarted(String why) {
    return "The application did not start. " + why;
  }
}
