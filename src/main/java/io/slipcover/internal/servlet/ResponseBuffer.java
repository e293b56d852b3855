package io.slipcover.internal.servlet;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.config.Configuration;
import io.slipcover.internal.write.Output;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;

/**
 * The bytes that are held of one response, their way out, and the account of what the work on them
 * takes. Only an async request ever contends for the lock: its timeout may free the buffer while
 * the application still writes.
 */
final class ResponseBuffer implements Allowance {
  static final String FULL = "pages in progress fill max-buffered";

  private static final byte[] EMPTY = {};
  private static final int FIRST_CAPACITY = 8192;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final HttpServletResponse response;
  private final Buffers buffers;
  private final long maxSize;
  private final long ceiling;
  private byte[] data = EMPTY;
  private int length;
  private int reserved;
  private long claimed;
  private boolean overCeiling;
  private boolean recyclable = true;
  private boolean nonBlocking;

  ResponseBuffer(HttpServletResponse response, Buffers buffers, Configuration limits) {
    this.response = response;
    this.buffers = buffers;
    this.maxSize = Math.min(limits.maxPageSize(), LARGEST_ARRAY);
    this.ceiling = limits.maxBuffered();
  }

  synchronized byte[] data() {
    return data;
  }

  synchronized int length() {
    return length;
  }

  boolean isEmpty() {
    return length() == 0;
  }

  boolean isTooLarge(long size) {
    return size > maxSize;
  }

  /** Adds bytes, unless they would pass either limit. */
  synchronized boolean append(byte[] bytes, int from, int count) {
    long needed = (long) length + count;
    if (needed > reserved && !grow(needed)) {
      return false;
    }
    System.arraycopy(bytes, from, data, length, count);
    length += count;
    return true;
  }

  @Override
  public synchronized void claim(long bytes) {
    if (!tryClaim(bytes)) {
      overCeiling = true;
      throw new OverLimitException(FULL);
    }
  }

  synchronized boolean hasRefusedAClaim() {
    return overCeiling;
  }

  /** Gives back what was claimed, once nothing points into it. */
  synchronized void releaseClaims() {
    if (claimed != 0) {
      buffers.release(claimed);
      claimed = 0;
    }
  }

  /**
   * Another thread may still be reading the array when it is freed, so no other page may get it.
   */
  synchronized void shareBetweenThreads() {
    recyclable = false;
  }

  /** Empties the buffer and gives its memory back. */
  synchronized void free() {
    releaseClaims();
    if (reserved > 0) {
      buffers.release(reserved);
      if (recyclable) {
        buffers.recycle(data);
      }
      data = EMPTY;
      length = 0;
      reserved = 0;
    }
  }

  void setWriteListener(WriteListener listener) throws IOException {
    nonBlocking = true;
    response.getOutputStream().setWriteListener(listener);
  }

  boolean isReady() throws IOException {
    return !nonBlocking || response.getOutputStream().isReady();
  }

  /** Has the container send what it has been given. */
  void flush() throws IOException {
    if (isReady()) {
      response.flushBuffer();
    }
  }

  /** Gives the container a copy that it does not send yet. False if there is no room for one. */
  boolean copyToContainer() throws IOException {
    int count = length();
    if (count > 0) {
      if (!tryClaim(count)) {
        return false;
      }
      response.setBufferSize(Math.max(response.getBufferSize(), count + 1));
      response.getOutputStream().write(data(), 0, count);
    }
    return true;
  }

  /** A non-blocking stream takes one write at a time, so only then is a page copied. */
  boolean makeRoomToSend(Output page) {
    return !nonBlocking || tryClaim(page.length());
  }

  /** Sends a page in the place of what is held. */
  void sendInstead(Output page) throws IOException {
    if (nonBlocking) {
      response.getOutputStream().write(page.toByteArray());
    } else {
      page.writeTo(response.getOutputStream());
    }
  }

  /** Sends what is held, and then these bytes. */
  void sendWith(byte[] more, int from, int count) throws IOException {
    byte[] first;
    int held;
    synchronized (this) {
      first = data;
      held = length;
    }
    if (nonBlocking && held > 0 && count > 0) {
      byte[] all = first.length - held >= count ? first : Arrays.copyOf(first, held + count);
      System.arraycopy(more, from, all, held, count);
      response.getOutputStream().write(all, 0, held + count);
      return;
    }
    if (held > 0) {
      response.getOutputStream().write(first, 0, held);
    }
    if (count > 0) {
      response.getOutputStream().write(more, from, count);
    }
  }

  private synchronized boolean tryClaim(long bytes) {
    boolean granted = buffers.reserve(bytes, reserved + claimed, ceiling);
    if (granted) {
      claimed += bytes;
    }
    return granted;
  }

  private boolean grow(long needed) {
    int capacity =
        (int) Math.min(maxSize, Math.max(needed, Math.max(FIRST_CAPACITY, 2L * reserved)));
    if (isTooLarge(needed) || !buffers.reserve(capacity - reserved, reserved + claimed, ceiling)) {
      return false;
    }
    reserved = capacity;
    if (capacity > data.length) {
      data = data.length == 0 ? buffers.take(capacity) : Arrays.copyOf(data, capacity);
    }
    return true;
  }
}
