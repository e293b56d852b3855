package io.slipcover.internal.servlet;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** The memory that pages share: an account of it, and a few arrays to use again. */
final class Buffers {
  private static final int MUCH = 1 << 20;
  private static final int SLOTS = 64;
  private static final int LARGEST_KEPT = 128 * 1024;

  private final AtomicLong reserved = new AtomicLong();

  // Not thread-locals, which would outlive the application in the container's threads.
  private final AtomicReferenceArray<byte @Nullable []> spare = new AtomicReferenceArray<>(SLOTS);

  long reserved() {
    return reserved.get();
  }

  /**
   * Takes bytes from the account, unless that would pass the ceiling. A page that then holds much
   * must leave some room, so that a few large ones cannot cost all the others their layout.
   */
  boolean reserve(long bytes, long held, long ceiling) {
    long limit = held + bytes > MUCH ? ceiling - ceiling / 16 : ceiling;
    long before;
    do {
      before = reserved.get();
      if (bytes > limit - before) {
        return false;
      }
    } while (!reserved.compareAndSet(before, before + bytes));
    return true;
  }

  void release(long bytes) {
    reserved.addAndGet(-bytes);
  }

  /** An array of at least this size, which may hold an earlier page's bytes. */
  byte[] take(int size) {
    byte[] array = spare.getAndSet(slot(), null);
    return array != null && array.length >= size ? array : new byte[size];
  }

  void recycle(byte[] array) {
    if (array.length <= LARGEST_KEPT) {
      spare.set(slot(), array);
    }
  }

  private static int slot() {
    return System.identityHashCode(Thread.currentThread()) & (SLOTS - 1);
  }
}
