package io.slipcover.cli;

import io.slipcover.internal.proxy.Origin;
import io.slipcover.internal.proxy.ProxySettings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.apache.catalina.util.NetMaskSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How an application at a URL is reached. */
final class ProxyOptions {
  private static final int USUAL_SECONDS = 60;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long the application at a URL may keep a request waiting (default: 60).")
  int seconds = USUAL_SECONDS;

  @Option(
      names = "--ca",
      paramLabel = "FILE",
      description = "Certificates, in PEM, to trust for an https URL instead of Java's own.")
  @Nullable Path authorities;

  @Option(
      names = "--preserve-host",
      description = "Send the visitor's Host header to the application, not the URL's.")
  boolean preserveHost;

  boolean areGiven() {
    return seconds != USUAL_SECONDS || authorities != null || preserveHost;
  }

  ProxySettings settings(
      String url, ServerOptions files, NetMaskSet trustedProxies, OutputStream accessLog)
      throws IOException {
    if (seconds < 1) {
      throw Mistake.inArguments("--timeout is at least 1.");
    }
    Origin origin;
    try {
      origin = Origin.at(url);
    } catch (IllegalArgumentException e) {
      throw Mistake.inArguments(String.valueOf(e.getMessage()));
    }
    return new ProxySettings(
        origin,
        files.decorators,
        files.configuration,
        Duration.ofSeconds(seconds),
        authorities == null ? null : trusting(authorities),
        trustedProxies,
        preserveHost,
        accessLog);
  }

  private static SSLSocketFactory trusting(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate each : CertificateFactory.getInstance("X.509").generateCertificates(in)) {
        store.setCertificateEntry(Integer.toString(store.size()), each);
      }
      if (store.size() == 0) {
        throw new CertificateException();
      }
      TrustManagerFactory trust =
          TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      trust.init(store);
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls.getSocketFactory();
    } catch (GeneralSecurityException e) {
      throw Mistake.inArguments(file + " holds no certificate.");
    }
  }
}
