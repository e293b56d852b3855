package io.slipcover.internal.proxy;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Pattern;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.connector.CoyoteAdapter;
import org.apache.coyote.Request;
import org.apache.coyote.Response;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.tomcat.util.http.MimeHeaders;

/** Tomcat's HTTP, sized to the heap, and leaving the meaning of a path to the origin. */
final class ProxyConnector extends Connector {
  static final int HEAD_SIZE = 32 << 10;
  static final int HEADER_COUNT = 200;

  /** A quarter of a megabyte each leaves room for their buffers and for the pages. */
  private static final int CONNECTIONS =
      (int) Math.min(8192, Runtime.getRuntime().maxMemory() / (256 << 10));

  /** The requests that run at once. */
  static final int THREADS = Math.min(2048, CONNECTIONS / 2);

  private static final String RAW_IN_URLS = "\"<>[\\]^`{|}";
  private static final int VISITOR_TIMEOUT_MILLIS = 60_000;

  /** Longer than a load balancer's usual minute, so that it is the one to hang up. */
  private static final int KEEP_ALIVE_MILLIS = 75_000;

  private final String root;

  ProxyConnector(Origin origin) {
    super(protocol());
    root = origin.root() + "/";
    setAllowTrace(true);
  }

  @Override
  protected void initInternal() throws LifecycleException {
    super.initInternal();
    getProtocolHandler()
        .setAdapter(
            new CoyoteAdapter(this) {
              /**
               * Runs before the path is decoded to find its servlet. Tomcat would refuse many that
               * an origin takes: %2F, %u00E9, Latin-1, a bare %, or /WEB-INF.
               */
              @Override
              protected void parsePathParameters(
                  Request raw, org.apache.catalina.connector.Request request) {
                raw.decodedURI().setBytes(root.getBytes(US_ASCII), 0, root.length());
              }
            });
  }

  private static Http11NioProtocol protocol() {
    Http11NioProtocol http = new Compressing();
    http.setRelaxedPathChars(RAW_IN_URLS);
    http.setRelaxedQueryChars(RAW_IN_URLS);
    http.setMaxHttpHeaderSize(HEAD_SIZE);
    http.setMaxHeaderCount(HEADER_COUNT);
    http.setMaxConnections(CONNECTIONS);
    http.setMaxThreads(THREADS);
    http.setAcceptCount(CONNECTIONS);
    http.setConnectionTimeout(VISITOR_TIMEOUT_MILLIS);
    http.setKeepAliveTimeout(KEEP_ALIVE_MILLIS);
    http.setMaxKeepAliveRequests(-1);
    // It would be added to a 101 too, which strict WebSocket clients refuse.
    http.setUseKeepAliveResponseHeader(false);
    http.setContinueResponseTiming("onRead");
    http.setUseSendfile(false);
    // Otherwise Tomcat keeps listening while it drains, and new visitors wait in vain.
    http.setProperty("bindOnInit", "false");
    // Two threads use a WebSocket, so one may still be at its buffers when the other closes it.
    http.setProperty("socket.bufferPool", "0");
    http.setCompression("on");
    http.setCompressionMinSize(1024);
    http.setCompressibleMimeType(
        "text/html,text/css,text/plain,text/xml,text/csv,text/javascript,application/javascript,"
            + "application/x-javascript,application/json,application/xml,application/xhtml+xml,"
            + "application/rss+xml,application/atom+xml,image/svg+xml");
    return http;
  }

  private static final class Compressing extends Http11NioProtocol {
    /** Data keeps a strong tag, and so stays uncompressed, since If-Match needs one. */
    private static final Pattern FOR_BROWSERS = Pattern.compile("html|css|javascript|svg");

    @Override
    public boolean useCompression(Request request, Response response) {
      MimeHeaders headers = response.getMimeHeaders();
      String type = response.getContentType();
      if (type == null
          || response.getStatus() == HttpServletResponse.SC_PARTIAL_CONTENT
          || headers.getValue("Content-Encoding") != null
          || HeaderLists.items(headers.values("Cache-Control")).contains("no-transform")) {
        return false;
      }
      String tag = headers.getHeader("ETag");
      if (tag == null || tag.startsWith("W/") || !FOR_BROWSERS.matcher(type).find()) {
        return super.useCompression(request, response);
      }
      headers.setValue("ETag").setString("W/" + tag);
      boolean compressed = super.useCompression(request, response);
      if (!compressed) {
        headers.setValue("ETag").setString(tag);
      }
      return compressed;
    }
  }
}
