package io.slipcover.internal.proxy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.slipcover.testing.Message;
import io.slipcover.testing.ScriptedOrigin;
import io.slipcover.testing.Wire;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import javax.net.ssl.SSLSocketFactory;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.catalina.util.NetMaskSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A scripted origin, and proxies in front of it that last as long as the class's tests. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class Proxied {
  static final String LAYOUT =
      "<!DOCTYPE html><html><head><title>Acme</title><link rel=stylesheet href=css/site.css></head>"
          + "<body><header>Acme</header><main></main></body></html>";
  static final String PAGE = "<title>Orders</title><p>Two are open.</p>";
  static final String DECORATED = "<header>Acme</header><main><p>Two are open.</p></main>";
  static final String GZIP = "Accept-Encoding: gzip, br";

  ScriptedOrigin origin;
  Path look;

  /** That of a proxy with the usual settings. */
  int port;

  private Path work;
  private final List<AutoCloseable> running = new ArrayList<>();

  /** The settings of a further proxy. */
  final class ProxyPlan {
    String url = origin.url();
    Duration timeout = Duration.ofMinutes(2);
    SSLSocketFactory tls;
    String trusted = "";
    boolean preserveHost;
    OutputStream log = OutputStream.nullOutputStream();
    int listenOn;
    ReverseProxy proxy;

    int start() throws Exception {
      proxy =
          new ReverseProxy(
              new ProxySettings(
                  Origin.at(url),
                  look,
                  null,
                  timeout,
                  tls,
                  NetMaskSet.parse(trusted),
                  preserveHost,
                  log));
      Tomcat tomcat = new Tomcat();
      tomcat.setSilent(true);
      tomcat.setBaseDir(work.toString());
      proxy.connector().setProperty("address", "127.0.0.1");
      proxy.connector().setPort(listenOn);
      tomcat.setConnector(proxy.connector());
      StandardContext context = (StandardContext) proxy.deploy(tomcat, work);
      // These looks for leaks only warn that they lack the jar's Add-Opens.
      context.setClearReferencesThreadLocals(false);
      context.setClearReferencesRmiTargets(false);
      tomcat.start();
      running.add(tomcat::stop);
      running.add(tomcat::destroy);
      running.add(proxy);
      return proxy.connector().getLocalPort();
    }
  }

  @BeforeAll
  void start(@TempDir Path folder) throws Exception {
    work = folder;
    look = folder.resolve("look");
    file("default.html", LAYOUT);
    origin = new ScriptedOrigin();
    running.add(origin);
    origin.on("/page", 200, PAGE, ScriptedOrigin.HTML);
    prepare();
    port = new ProxyPlan().start();
  }

  /** Writes the files that must be there from the start. */
  void prepare() throws IOException {}

  @AfterAll
  void stop() throws Exception {
    for (AutoCloseable each : running) {
      each.close();
    }
  }

  void file(String name, String text) throws IOException {
    Files.createDirectories(look.resolve(name).getParent());
    Files.writeString(look.resolve(name), text);
  }

  /** A connection that is closed after the tests. */
  Wire connect(int to) throws IOException {
    Wire wire = Wire.to(to);
    running.add(0, wire);
    return wire;
  }

  Message get(String target, String... headers) throws IOException {
    return get(port, target, headers);
  }

  Message get(int from, String target, String... headers) throws IOException {
    return connect(from).ask("GET " + target, headers).receive();
  }

  /** Waits for what must come true, for as long as the test may take. */
  static void await(Callable<Boolean> condition) throws Exception {
    while (!condition.call()) {
      Thread.sleep(50);
    }
  }

  static String gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(ISO_8859_1));
    }
    return bytes.toString(ISO_8859_1);
  }

  static String gunzip(String bytes) throws IOException {
    return new String(
        new GZIPInputStream(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1))).readAllBytes(),
        ISO_8859_1);
  }
}
