package io.slipcover.internal.servlet;

import static jakarta.servlet.http.HttpServletResponse.SC_INTERNAL_SERVER_ERROR;
import static jakarta.servlet.http.HttpServletResponse.SC_NO_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_OK;
import static jakarta.servlet.http.HttpServletResponse.SC_PARTIAL_CONTENT;
import static jakarta.servlet.http.HttpServletResponse.SC_RESET_CONTENT;

import io.slipcover.internal.Printable;
import io.slipcover.internal.engine.Outcome;
import io.slipcover.internal.write.Output;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/**
 * Decides what becomes of the application's bytes: they are held while they may be a page, and then
 * sent decorated or as they are.
 */
final class Delivery {
  private static final System.Logger LOG = System.getLogger("io.slipcover");
  private static final String NO_TYPE = "it has no content type";
  private static final byte[] NOTHING = {};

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

  final HeldHeaders held = new HeldHeaders();
  final ResponseBuffer buffer;
  final PageCandidate candidate;

  private final HttpServletResponse response;
  private final Conditions conditions;
  private final Counters counters;
  private final Streaming streaming;
  private volatile State state = State.UNDECIDED;
  private boolean flushed;
  private boolean compressed;
  private boolean reported;
  private boolean errorSent;

  /** Nobody is left to send a buffer, so nothing may be buffered again. */
  private volatile boolean released;

  Delivery(
      Gateway gateway,
      HttpServletResponse response,
      PageCandidate candidate,
      Conditions conditions) {
    this.response = response;
    this.candidate = candidate;
    this.conditions = conditions;
    counters = gateway.counters;
    streaming = new Streaming(candidate);
    buffer = new ResponseBuffer(response, gateway.buffers, candidate.configuration);
  }

  boolean isPassing() {
    return state == State.PASSING;
  }

  /** Whether the application would find the response committed if there were no filter. */
  boolean seemsCommitted() {
    return flushed || state == State.DONE;
  }

  void headersChanged() {
    if (state == State.BUFFERING || state == State.UNTYPED) {
      state = State.UNDECIDED;
    }
  }

  void setCompressed(boolean compressed) {
    this.compressed = compressed;
  }

  /**
   * Steps aside if the type is known not to be HTML, so that the container's writer can be used.
   */
  boolean stepAside() throws IOException {
    if (state == State.UNDECIDED
        && response.getContentType() != null
        && !candidate.hasPageType()
        && buffer.isEmpty()
        && conditions.hidden.isEmpty()) {
      pass("it is not HTML");
    }
    return isPassing();
  }

  void write(byte[] bytes, int from, int count) throws IOException {
    String reason = judge();
    long total = (long) buffer.length() + count;
    if (reason == null && state == State.BUFFERING && streaming.isDue(total)) {
      // One write may be larger than any page that can be held.
      int piece = Math.min(count, Streaming.THRESHOLD);
      if (buffer.append(bytes, from, piece)) {
        if (!startStream(bytes, from + piece, count - piece)) {
          write(bytes, from + piece, count - piece);
        }
        return;
      }
    }
    if (reason == null && state == State.UNTYPED && total > response.getBufferSize()) {
      reason = NO_TYPE;
    }
    if (reason == null && isHolding() && !buffer.append(bytes, from, count)) {
      reason = overLimit(total);
    }
    if (reason != null) {
      pass(reason, bytes, from, count);
    } else if (isPassing()) {
      response.getOutputStream().write(bytes, from, count);
    } else if (isHolding() && total > 0 && total == held.length()) {
      // The declared length ends a response (Servlet 6.1, "Closure of Response Object").
      finish();
      flushed = true;
      if (!response.isCommitted()) {
        buffer.flush();
      }
    }
  }

  void flush() throws IOException {
    settle();
    if (isPassing()) {
      buffer.flush();
    } else if (state != State.BUFFERING || !startStream(NOTHING, 0, 0)) {
      flushed = true;
    }
  }

  /** Sends whatever is still held, decorated if it is a page. */
  void finish() throws IOException {
    try {
      headersChanged();
      settle();
      if (state == State.BUFFERING) {
        finishPage();
      }
    } finally {
      released = true;
      buffer.free();
    }
  }

  /** Ends the response, because the application closed its stream or writer. */
  void close() throws IOException {
    finish();
    // Jetty's ee8 would close it for the error page too.
    if (!errorSent) {
      response.getOutputStream().close();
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
    report("undecorated", reason, null);
  }

  /** Gives up the response for the error page that the application is about to ask for. */
  void yieldToError() {
    // A 416 names the length in Content-Range, and a 304 repeats its validators.
    held.set(HeldHeaders.LENGTH, null);
    held.moveTo(response);
    errorSent = true;
    abandon("the application called sendError");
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
    reported = false;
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
    try {
      if (!buffer.copyToContainer()) {
        release(overLimit(buffer.length()));
      }
    } catch (IOException e) {
      abandon("the client left");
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

  /** Passes the bytes on unless they may be a page, since the headers can change no more. */
  private void settle() throws IOException {
    String reason = judge();
    if (reason != null || state == State.UNTYPED) {
      pass(reason != null ? reason : NO_TYPE);
    }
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
    String reason = notAPage();
    if (reason != null) {
      return reason;
    }
    if (compressed) {
      return "the application compressed it";
    }
    if (response.getStatus() == SC_PARTIAL_CONTENT) {
      if (!conditions.askForWhole()) {
        return "its status is 206";
      }
      report("redirected", "the application sent a range of a page", null);
      state = State.DONE;
      return null;
    }
    if (buffer.isTooLarge(held.length()) && !candidate.mayStream()) {
      return overLimit(held.length());
    }
    state = State.BUFFERING;
    return null;
  }

  /** Why the response as it stands is no page, or null if it may be one. */
  private @Nullable String notAPage() {
    if (!candidate.hasPageType()) {
      return "it is not HTML";
    }
    int status = response.getStatus();
    if (status < SC_OK
        || status / 100 == 3
        || status == SC_NO_CONTENT
        || status == SC_RESET_CONTENT) {
      return "its status is " + status;
    }
    String disposition = response.getHeader("Content-Disposition");
    if (disposition != null && disposition.strip().regionMatches(true, 0, "attachment", 0, 10)) {
      return "it is an attachment";
    }
    return candidate.ruledOut();
  }

  private void finishPage() throws IOException {
    if (response.isCommitted()) {
      pass("the response was committed past the filter");
    } else if (!buffer.isEmpty()) {
      deliver(candidate.decorate(buffer));
    } else if (conditions.isHead()) {
      state = State.DONE;
      report("undecorated", "the application wrote no body for HEAD", counters.skipped);
      candidate.tellCaches();
      // Left to itself, the container would declare a length of 0.
      response.flushBuffer();
    } else {
      pass("it is empty");
    }
  }

  private void deliver(Outcome outcome) throws IOException {
    if (outcome instanceof Outcome.Decorated page) {
      send(page);
      return;
    }
    buffer.releaseClaims();
    if (outcome instanceof Outcome.Failed) {
      report("failed", outcome.reason(), counters.failed);
      if (candidate.configuration.failOnError() && !conditions.errorPage) {
        state = State.DONE;
        errorSent = true;
        response.sendError(SC_INTERNAL_SERVER_ERROR);
        return;
      }
    } else if (buffer.hasRefusedAClaim()) {
      counters.overCeiling.increment();
    }
    pass(outcome.reason());
  }

  private void send(Outcome.Decorated page) throws IOException {
    if (!buffer.makeRoomToSend(page.output())) {
      buffer.releaseClaims();
      pass(overLimit(buffer.length()));
      return;
    }
    state = State.DONE;
    report("decorated", page.reason(), candidate.isSheet() ? null : counters.decorated);
    candidate.tellCaches();
    // A sheet depends on nothing else, so browsers may keep it as long as they would the original.
    String modified = held.first(HeldHeaders.MODIFIED);
    if (modified != null && candidate.isSheet()) {
      response.setHeader(HeldHeaders.MODIFIED, modified);
    }
    // Also for a 304, to which Jetty would otherwise give a length of 0.
    response.setContentLength(page.output().length());
    if (!conditions.answerIfUnchanged(page.output())) {
      candidate.declareType(page);
      buffer.sendInstead(page.output());
    }
  }

  /** Sends what is held in its layout and then these bytes, if the page's rule streams. */
  private boolean startStream(byte[] more, int from, int count) throws IOException {
    Outcome.Decorated page = streaming.start(buffer);
    Output start = page == null ? null : page.output().followedBy(more, from, from + count);
    if (page == null || start == null || !buffer.makeRoomToSend(start)) {
      buffer.releaseClaims();
      return false;
    }
    try {
      state = State.PASSING;
      released = true;
      flushed = true;
      held.clear();
      report("decorated", page.reason() + ", streamed", counters.decorated);
      candidate.tellCaches();
      candidate.declareType(page);
      buffer.sendInstead(start);
      buffer.flush();
      return true;
    } finally {
      buffer.free();
    }
  }

  private void pass(String reason) throws IOException {
    pass(reason, NOTHING, 0, 0);
  }

  /** Sends what is held and then these bytes, as they are. */
  private void pass(String reason, byte[] more, int from, int count) throws IOException {
    try {
      boolean markup = candidate.isMarkup();
      if (markup || candidate.isData()) {
        candidate.tellCaches();
      }
      report("undecorated", reason, markup ? counters.skipped : null);
      if (conditions.hidesRange() && notAPage() != null) {
        conditions.allowRanges();
      }
      state = conditions.answerIfUnchanged(held) ? State.DONE : State.PASSING;
      held.moveTo(response);
      if (isPassing()) {
        buffer.sendWith(more, from, count);
      }
    } finally {
      buffer.free();
    }
  }

  /** Warns that a page of this size finds no room, and gives the reason. */
  private String overLimit(long size) {
    boolean ceiling = !buffer.isTooLarge(size);
    String reason = ceiling ? ResponseBuffer.FULL : "the page is larger than max-page-size";
    if (candidate.isMarkup()) {
      if (ceiling) {
        counters.overCeiling.increment();
      }
      LOG.log(
          Level.WARNING, Printable.of(candidate.path) + " is sent undecorated: " + reason + ".");
    }
    return reason;
  }

  private void report(String verdict, String reason, @Nullable LongAdder counter) {
    if (!reported) {
      reported = true;
      Gateway.log(candidate.path, verdict, reason);
      if (counter != null) {
        counter.increment();
      }
    }
  }
}
