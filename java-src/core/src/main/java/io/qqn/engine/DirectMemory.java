package io.qqn.engine;

import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Direct memory that closed solvers hand on to new ones. Only a collection frees such memory, and
 * none may come before the JVM's limit on it is reached. Spare blocks are held weakly, so a
 * collection frees them as it would have.
 */
final class DirectMemory {
  static final int LINE = 64;

  private static final byte[] ZEROS = new byte[1 << 14];

  private static final Map<Integer, Spares> BY_CAPACITY = new ConcurrentHashMap<>();

  /** The spare blocks of one capacity, the latest first. */
  private static final class Spares {
    final Deque<WeakReference<ByteBuffer>> unseen = new ConcurrentLinkedDeque<>();

    /** A caller may still hold a view of these, so they are used only once the JVM has no more. */
    final Deque<WeakReference<ByteBuffer>> seen = new ConcurrentLinkedDeque<>();

    final AtomicLong given = new AtomicLong();
    volatile long nextSweep;
    volatile boolean starved;
  }

  private DirectMemory() {}

  /** Returns a block whose first {@code bytes} are zero. */
  static ByteBuffer take(int bytes) {
    int capacity = capacityFor(bytes);
    Spares spares = BY_CAPACITY.computeIfAbsent(capacity, key -> new Spares());
    ByteBuffer spare = poll(spares.unseen);
    if (spare == null && spares.starved) {
      spare = poll(spares.seen);
    }
    if (spare == null) {
      try {
        return ByteBuffer.allocateDirect(capacity);
      } catch (OutOfMemoryError e) {
        spares.starved = true;
        spare = poll(spares.seen);
        if (spare == null) {
          throw e;
        }
      }
    }
    for (int done = 0; done < bytes; done += Math.min(ZEROS.length, bytes - done)) {
      spare.put(done, ZEROS, 0, Math.min(ZEROS.length, bytes - done));
    }
    return spare;
  }

  /** Takes a block back. It has been {@code seen} if anyone may still read or write it. */
  static void give(ByteBuffer block, boolean seen) {
    Spares spares = BY_CAPACITY.computeIfAbsent(block.capacity(), key -> new Spares());
    Deque<WeakReference<ByteBuffer>> queue = seen ? spares.seen : spares.unseen;
    // Few of the seen blocks are ever taken, so those that have been collected are dropped here.
    if (seen && spares.given.incrementAndGet() >= spares.nextSweep) {
      queue.removeIf(spare -> spare.get() == null);
      spares.nextSweep = spares.given.get() + Math.max(64, queue.size());
    }
    queue.addFirst(new WeakReference<>(block));
  }

  private static @Nullable ByteBuffer poll(Deque<WeakReference<ByteBuffer>> queue) {
    for (var spare = queue.pollFirst(); spare != null; spare = queue.pollFirst()) {
      ByteBuffer block = spare.get();
      if (block != null) {
        return block;
      }
    }
    return null;
  }

  /** Rounds up by at most an eighth, so that solvers of about one size can share blocks. */
  private static int capacityFor(int bytes) {
    long grain = Math.max(LINE, Integer.highestOneBit(bytes) / 8);
    long capacity = (bytes + grain - 1) / grain * grain;
    return bytes > 1 << 26 ? bytes : (int) capacity;
  }
}
