package io.slipcover.internal.servlet;

import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.write.Output;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Where the application's bytes go: into a buffer while they may be a page, else to the client. */
final class Body {
  private enum State {
    /** The headers have changed since they were last judged. */
    UNDECIDED,
    /** There is no content type yet. The container would wait for one until its buffer is full. */
    UNTYPED,
    BUFFERING,
    /** An async dispatch is on its way, and may or may not come through the filter. */
    PARKED,
    PASSING,
    /** The response has been answered, and further bytes have nowhere to go. */
    DONE
  }

  private static final byte[] NOTHING = {};

  final HeldHeaders held = new HeldHeaders();

  private final HttpServletResponse response;
  private final Delivery delivery;
  private final PageBuffer buffer;
  private volatile State state = State.UNDECIDED;
  private boolean flushed;
  private boolean compressed;
  private boolean nonBlocking;

  /** Nobody is left to send a buffer, so nothing may be buffered again. */
  private volatile boolean released;

  Body(HttpServletResponse response, Delivery delivery, PageBuffer buffer) {
    this.response = response;
    this.delivery = delivery;
    this.buffer = buffer;
  }

  boolean isPassing() {
    return state == State.PASSING;
  }

  /** Whether the application would find the response committed if there were no filter. */
  boolean seemsCommitted() {
    return flushed || state == State.DONE;
  }

  boolean mayBecomePage() {
    return delivery.mayBecomePage();
  }

  boolean hasBytes() {
    return buffer.length() > 0;
  }

  void headersChanged() {
    if (state == State.BUFFERING || state == State.UNTYPED) {
      state = State.UNDECIDED;
    }
  }

  void setCompressed(boolean compressed) {
    this.compressed = compressed;
  }

  void shareBetweenThreads() {
    buffer.shareBetweenThreads();
  }

  void setWriteListener(WriteListener listener) throws IOException {
    nonBlocking = true;
    response.getOutputStream().setWriteListener(listener);
  }

  boolean isReady() throws IOException {
    return !nonBlocking || response.getOutputStream().isReady();
  }

  /**
   * Steps aside if the type is known not to be HTML, so that the container's writer can be used.
   */
  boolean stepAside() throws IOException {
    String type = response.getContentType();
    if (state == State.UNDECIDED
        && type != null
        && !delivery.mayBecomePage()
        && !hasBytes()
        && delivery.hiddenHeaders.isEmpty()) {
      pass("it is not HTML");
    }
    return isPassing();
  }

  void write(byte[] bytes, int from, int count) throws IOException {
    String reason = judge();
    if (reason == null && state == State.UNTYPED) {
      boolean full = (long) buffer.length() + count > response.getBufferSize();
      reason = full ? "it has no content type" : null;
    }
    if (reason == null && isHolding() && !buffer.append(bytes, from, count)) {
      reason = delivery.overLimit(!buffer.isTooLarge((long) buffer.length() + count));
    }
    if (reason != null) {
      pass(reason, bytes, from, count);
    } else if (isPassing()) {
      response.getOutputStream().write(bytes, from, count);
    }
  }

  void flush() throws IOException {
    String reason = judge();
    if (reason != null || state == State.UNTYPED) {
      pass(reason != null ? reason : "it has no content type");
    }
    if (!isPassing()) {
      flushed = true;
    } else if (isReady()) {
      response.flushBuffer();
    }
  }

  /** Sends whatever is still held, decorated if it is a page. */
  void finish() throws IOException {
    try {
      headersChanged();
      String reason = judge();
      if (reason != null || state == State.UNTYPED) {
        pass(reason != null ? reason : "it has no content type");
      } else if (state == State.BUFFERING) {
        finishPage();
      }
    } finally {
      released = true;
      buffer.free();
    }
  }

  /** Lets the rest of the response through as it is. */
  void release(String reason) throws IOException {
    released = true;
    if (isHolding()) {
      pass(reason);
    }
  }

  /** Drops what is held, and leaves the response to the container. */
  void abandon(String reason) {
    released = true;
    flushed = false;
    state = State.PASSING;
    buffer.free();
    delivery.abandon(reason);
  }

  /** Drops the bytes that are held. */
  void clear() {
    flushed = false;
    buffer.free();
    headersChanged();
  }

  /** Whether a response that was let through can still be captured after all. */
  boolean canRestart() {
    return isPassing() && !released && !response.isCommitted();
  }

  void restart() {
    state = State.UNDECIDED;
    delivery.restart();
  }

  /**
   * Leaves a copy of the bytes in the container's buffer. If the filter is not mapped for ASYNC it
   * never runs again, and the client gets that copy.
   */
  void park() {
    if (!isHolding()) {
      return;
    }
    state = State.PARKED;
    if (hasBytes()) {
      try {
        response.setBufferSize(Math.max(response.getBufferSize(), buffer.length() + 1));
        response.getOutputStream().write(buffer.data(), 0, buffer.length());
      } catch (IOException e) {
        abandon("the client left");
      }
    }
  }

  void unpark() {
    if (state != State.PARKED) {
      return;
    }
    if (response.isCommitted()) {
      abandon("the response was committed before its async dispatch");
    } else {
      response.resetBuffer();
      state = State.UNDECIDED;
    }
  }

  private boolean isHolding() {
    return state != State.PASSING && state != State.DONE;
  }

  /** Brings the state up to date with the headers, and says why to pass the bytes on, if so. */
  private @Nullable String judge() {
    if (state == State.PARKED) {
      unpark();
      released = true;
      return "the filter is not mapped for the ASYNC dispatcher";
    }
    if (state != State.UNDECIDED) {
      return null;
    }
    if (response.getContentType() == null) {
      state = State.UNTYPED;
      return null;
    }
    String reason = delivery.notAPage();
    if (reason != null) {
      return reason;
    }
    if (compressed) {
      return "the application compressed it";
    }
    if (delivery.isSlice()) {
      if (!delivery.askAgain()) {
        return "its status is 206";
      }
      state = State.DONE;
      return null;
    }
    if (buffer.isTooLarge(held.length())) {
      return delivery.overLimit(false);
    }
    state = State.BUFFERING;
    return null;
  }

  private void finishPage() throws IOException {
    if (response.isCommitted()) {
      pass("the response was committed past the filter");
      return;
    }
    if (!hasBytes()) {
      if (delivery.isHead()) {
        state = State.DONE;
        delivery.announceUnseen();
      } else {
        pass("it is empty");
      }
      return;
    }
    Outcome outcome = delivery.decorate(buffer);
    if (outcome instanceof Outcome.Decorated page) {
      state = State.DONE;
      if (delivery.announce(page)) {
        send(page.output());
      }
    } else if (outcome instanceof Outcome.Failed failure && delivery.fail(failure)) {
      state = State.DONE;
    } else {
      buffer.releaseClaims();
      pass(outcome.reason());
    }
  }

  private void send(Output output) throws IOException {
    if (nonBlocking) {
      // A non-blocking stream takes one write at a time.
      response.getOutputStream().write(output.toByteArray());
    } else {
      output.writeTo(response.getOutputStream());
    }
  }

  private void pass(String reason) throws IOException {
    pass(reason, NOTHING, 0, 0);
  }

  /** Sends what is held and then these bytes, as they are. */
  private void pass(String reason, byte[] more, int from, int count) throws IOException {
    try {
      state = delivery.passOn(held, reason) ? State.PASSING : State.DONE;
      int length = buffer.length();
      if (!isPassing() || (length == 0 && count == 0)) {
        return;
      }
      ServletOutputStream out = response.getOutputStream();
      if (nonBlocking && length > 0 && count > 0) {
        byte[] all = Arrays.copyOf(buffer.data(), length + count);
        System.arraycopy(more, from, all, length, count);
        out.write(all);
        return;
      }
      if (length > 0) {
        out.write(buffer.data(), 0, length);
      }
      if (count > 0) {
        out.write(more, from, count);
      }
    } finally {
      buffer.free();
    }
  }
}
