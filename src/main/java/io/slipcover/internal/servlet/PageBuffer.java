package io.slipcover.internal.servlet;

import io.slipcover.internal.Allowance;
import io.slipcover.internal.OverLimitException;
import io.slipcover.internal.config.Configuration;
import java.util.Arrays;

/**
 * The bytes of one page, and the account of what the work on them takes. Only an async request ever
 * contends for the lock: its timeout may free the buffer while the application still writes.
 */
final class PageBuffer implements Allowance {
  static final String FULL = "pages in progress fill max-buffered";

  private static final byte[] EMPTY = {};
  private static final int FIRST_CAPACITY = 8192;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Buffers buffers;
  private final long maxSize;
  private final long ceiling;
  private byte[] data = EMPTY;
  private int length;
  private int reserved;
  private long claimed;
  private boolean overCeiling;
  private boolean recyclable = true;

  PageBuffer(Buffers buffers, Configuration limits) {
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
    if (!buffers.reserve(bytes, ceiling)) {
      overCeiling = true;
      throw new OverLimitException(FULL);
    }
    claimed += bytes;
  }

  /** Whether a claim has been refused. */
  synchronized boolean isOverCeiling() {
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

  private boolean grow(long needed) {
    int capacity =
        (int) Math.min(maxSize, Math.max(needed, Math.max(FIRST_CAPACITY, 2L * reserved)));
    if (isTooLarge(needed) || !buffers.reserve(capacity - reserved, ceiling)) {
      return false;
    }
    reserved = capacity;
    if (capacity > data.length) {
      data = data.length == 0 ? buffers.take(capacity) : Arrays.copyOf(data, capacity);
    }
    return true;
  }
}
