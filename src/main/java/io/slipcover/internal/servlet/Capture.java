package io.slipcover.internal.servlet;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * The response that the application writes to. It keeps the Servlet API's rules for the stream, the
 * writer and commitment, which the container cannot keep for bytes that it has not seen.
 */
final class Capture extends CapturedHeaders {
  private final Container container;
  private @Nullable CaptureStream stream;
  private @Nullable PrintWriter writer;
  private boolean containersWriter;

  /** Bytes were let through and then withdrawn, as by a forward. What follows may be a page. */
  private boolean rewound;

  Capture(HttpServletResponse response, Body body, Container container) {
    super(response, body);
    this.container = container;
  }

  @Override
  public ServletOutputStream getOutputStream() throws IOException {
    catchUp();
    if (writer != null) {
      throw new IllegalStateException("getWriter() has already been called for this response");
    }
    if (stream == null) {
      stream = open();
    }
    return stream;
  }

  @Override
  public PrintWriter getWriter() throws IOException {
    catchUp();
    if (stream != null) {
      throw new IllegalStateException(
          "getOutputStream() has already been called for this response");
    }
    if (writer == null) {
      containersWriter = body.stepAside();
      writer = containersWriter ? super.getWriter() : openWriter();
    }
    return writer;
  }

  @Override
  public void flushBuffer() throws IOException {
    noticeForward();
    body.flush();
  }

  @Override
  public boolean isCommitted() {
    return body.seemsCommitted() || super.isCommitted();
  }

  @Override
  public void setBufferSize(int size) {
    noticeForward();
    if (body.hasBytes() || body.seemsCommitted()) {
      throw new IllegalStateException("The buffer size cannot change once content is written");
    }
    super.setBufferSize(size);
  }

  @Override
  public void resetBuffer() {
    requireUncommitted();
    super.resetBuffer();
    rewind();
  }

  @Override
  public void reset() {
    requireUncommitted();
    super.reset();
    body.clear();
    body.held.clear();
    body.setCompressed(false);
    forgetOutput();
    if (body.canRestart()) {
      body.restart();
    }
  }

  @Override
  public void sendError(int status) throws IOException {
    leaveToContainer("the application called sendError");
    super.sendError(status);
  }

  @Override
  public void sendError(int status, String message) throws IOException {
    leaveToContainer("the application called sendError");
    super.sendError(status, message);
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    beforeRedirect(true);
    super.sendRedirect(location);
  }

  @Override
  public void sendRedirect(String location, int status) throws IOException {
    beforeRedirect(true);
    super.sendRedirect(location, status);
  }

  @Override
  public void sendRedirect(String location, boolean clearBuffer) throws IOException {
    beforeRedirect(clearBuffer);
    super.sendRedirect(location, clearBuffer);
  }

  @Override
  public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
    beforeRedirect(clearBuffer);
    super.sendRedirect(location, status, clearBuffer);
  }

  /** Does what a forward does to a response, if the container has begun one without telling. */
  void noticeForward() {
    if ((stream != null || writer != null) && container.hasForwarded(getResponse())) {
      rewind();
      forgetOutput();
    }
  }

  /** Ends the response, because the application closed its stream or writer. */
  void close() throws IOException {
    body.finish();
    super.getOutputStream().close();
  }

  private void catchUp() {
    noticeForward();
    if (rewound && body.canRestart() && body.mayBecomePage()) {
      body.held.takeBackFrom((HttpServletResponse) getResponse());
      body.restart();
      if (containersWriter || container.isJetty()) {
        forgetOutput();
      }
    }
    rewound = false;
  }

  private CaptureStream open() throws IOException {
    if (container.isJetty()) {
      // Jetty must have something to forget, for a forward to be noticed.
      super.getOutputStream();
    }
    return new CaptureStream(this, body, container.isJetty());
  }

  private PrintWriter openWriter() throws IOException {
    String name = getCharacterEncoding();
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw (IOException) new UnsupportedEncodingException(name).initCause(e);
    }
    fixCharset(name);
    return new PrintWriter(new CaptureWriter(open(), charset));
  }

  private void rewind() {
    body.clear();
    rewound = body.isPassing();
  }

  private void forgetOutput() {
    stream = null;
    writer = null;
    containersWriter = false;
    fixCharset(null);
  }

  private void beforeRedirect(boolean clearBuffer) throws IOException {
    requireUncommitted();
    if (clearBuffer) {
      body.clear();
      body.held.set(HeldHeaders.LENGTH, null);
    }
    body.release("it is a redirect");
  }

  private void leaveToContainer(String reason) {
    requireUncommitted();
    // A 416 names the length in Content-Range, and a 304 repeats its validators.
    body.held.set(HeldHeaders.LENGTH, null);
    body.held.moveTo((HttpServletResponse) getResponse());
    body.abandon(reason);
  }

  private void requireUncommitted() {
    if (body.seemsCommitted()) {
      throw new IllegalStateException("The response has been committed");
    }
  }
}
