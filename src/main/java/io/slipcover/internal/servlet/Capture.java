package io.slipcover.internal.servlet;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.http.HttpServletRequest;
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
  private @Nullable HttpServletRequest watched;

  /** Bytes were let through and then withdrawn, as by a forward. What follows may be a page. */
  private boolean rewound;

  Capture(
      HttpServletRequest request,
      HttpServletResponse response,
      Delivery delivery,
      Container container) {
    super(request, response, delivery);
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
      containersWriter = delivery.stepAside();
      writer = containersWriter ? super.getWriter() : openWriter();
    }
    return writer;
  }

  @Override
  public void flushBuffer() throws IOException {
    noticeForward();
    delivery.flush();
  }

  @Override
  public boolean isCommitted() {
    return delivery.seemsCommitted() || super.isCommitted();
  }

  @Override
  public void setBufferSize(int size) {
    noticeForward();
    if (!delivery.buffer.isEmpty() || delivery.seemsCommitted()) {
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
    if (isInInclude()) {
      return;
    }
    requireUncommitted();
    super.reset();
    delivery.clear();
    delivery.held.clear();
    delivery.setCompressed(false);
    forgetOutput();
    if (delivery.canRestart()) {
      delivery.restart();
    }
  }

  @Override
  public void sendError(int status) throws IOException {
    if (makeWayForError()) {
      super.sendError(status);
    }
  }

  @Override
  public void sendError(int status, String message) throws IOException {
    if (makeWayForError()) {
      super.sendError(status, message);
    }
  }

  @Override
  public void sendRedirect(String location) throws IOException {
    if (makeWayForRedirect(true)) {
      super.sendRedirect(location);
    }
  }

  @Override
  public void sendRedirect(String location, int status) throws IOException {
    if (makeWayForRedirect(true)) {
      super.sendRedirect(location, status);
    }
  }

  @Override
  public void sendRedirect(String location, boolean clearBuffer) throws IOException {
    if (makeWayForRedirect(clearBuffer)) {
      super.sendRedirect(location, clearBuffer);
    }
  }

  @Override
  public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
    if (makeWayForRedirect(clearBuffer)) {
      super.sendRedirect(location, status, clearBuffer);
    }
  }

  /** Does what a forward does to a response, if the container has begun one without telling. */
  void noticeForward() {
    if ((stream != null || writer != null) && container.hasForwarded(getResponse())) {
      rewind();
      forgetOutput();
    }
  }

  /**
   * Takes the request as the application has it. Containers forward by changing what lies beneath
   * that.
   */
  void watch(HttpServletRequest presented) {
    watched = delivery.candidate.configuration.followsForwards() ? presented : null;
  }

  private void catchUp() {
    if (watched != null) {
      delivery.candidate.navigation.noticeForward(watched);
    }
    noticeForward();
    if (rewound && delivery.canRestart() && delivery.candidate.hasPageType()) {
      delivery.held.takeBackFrom((HttpServletResponse) getResponse());
      delivery.restart();
      if (containersWriter || container.isJetty()) {
        forgetOutput();
      }
    }
    rewound = false;
  }

  private CaptureStream open() throws IOException {
    container.watchForForward(getResponse());
    return new CaptureStream(this, delivery, container.isJetty());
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
    delivery.clear();
    rewound = delivery.isPassing();
  }

  private void forgetOutput() {
    stream = null;
    writer = null;
    containersWriter = false;
    fixCharset(null);
  }

  /** False if the redirect is to be ignored. */
  private boolean makeWayForRedirect(boolean clearBuffer) throws IOException {
    if (isInInclude()) {
      return false;
    }
    requireUncommitted();
    if (clearBuffer) {
      delivery.clear();
      delivery.held.set(HeldHeaders.LENGTH, null);
    }
    delivery.release("it is a redirect");
    return true;
  }

  /** False if the error is to be ignored. */
  private boolean makeWayForError() {
    if (isInInclude()) {
      return false;
    }
    requireUncommitted();
    delivery.yieldToError();
    return true;
  }

  private void requireUncommitted() {
    if (delivery.seemsCommitted()) {
      throw new IllegalStateException("The response has been committed");
    }
  }
}
