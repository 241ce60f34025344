package io.qqn.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The two points and two gradients that an engine borrows. They are direct buffers owned by the
 * garbage collector, so one that a caller keeps is stale at worst. Use absolute access only.
 */
public final class Slots {
  private static final int LINE = 64;

  /** Up to this size the four vectors share one allocation. */
  private static final int SHARED_SIZE = 1 << 16;

  /** Below this size a loop beats the set-up of a bulk copy. */
  private static final int BULK_SIZE = 48;

  private final DoubleBuffer[] vectors = new DoubleBuffer[4];
  private final @Nullable DoubleBuffer[] views = new DoubleBuffer[4];

  /** Allocates slots for n variables. */
  public Slots(int n) {
    if (n <= SHARED_SIZE) {
      carve(allocate(sharedBytes(n)), n);
      return;
    }
    for (int i = 0; i < vectors.length; i++) {
      // Staggered, so that vectors streamed together do not compete for the same cache sets.
      int stagger = 8L * n + 4096 < Integer.MAX_VALUE ? 3 * LINE * (i + 1) : 0;
      vectors[i] = view(allocate(8 * n + stagger), stagger, n);
    }
  }

  /** Lays the slots out in memory from {@link #allocate} of at least {@link #sharedBytes}. */
  public Slots(int n, ByteBuffer memory) {
    carve(memory, n);
  }

  /** Returns the bytes that hold all four vectors. */
  public static int sharedBytes(int n) {
    return 4 * stride(n);
  }

  /** Returns direct memory that starts at a cache line, if a buffer has room for that. */
  public static ByteBuffer allocate(int bytes) {
    if (bytes > Integer.MAX_VALUE - LINE) {
      return ByteBuffer.allocateDirect(bytes);
    }
    ByteBuffer memory = ByteBuffer.allocateDirect(bytes + LINE);
    return memory.slice(LINE - memory.alignmentOffset(0, LINE), bytes);
  }

  /** Returns the point of slot 0 or 1. */
  public DoubleBuffer point(int slot) {
    return vectors[2 * slot];
  }

  /** Returns the gradient of slot 0 or 1. */
  public DoubleBuffer gradient(int slot) {
    return vectors[2 * slot + 1];
  }

  /** Returns a read-only view for a caller, who may move its position without harm. */
  public DoubleBuffer pointView(int slot) {
    DoubleBuffer view = views[slot];
    if (view == null) {
      view = point(slot).asReadOnlyBuffer();
      views[slot] = view;
    }
    return view.clear();
  }

  public DoubleBuffer gradientView(int slot) {
    DoubleBuffer view = views[2 + slot];
    if (view == null) {
      view = gradient(slot).duplicate();
      views[2 + slot] = view;
    }
    return view.clear();
  }

  public static void copy(DoubleBuffer from, double[] to) {
    if (to.length >= BULK_SIZE) {
      from.get(0, to);
      return;
    }
    for (int i = 0; i < to.length; i++) {
      to[i] = from.get(i);
    }
  }

  public static void copy(double[] from, DoubleBuffer to) {
    if (from.length >= BULK_SIZE) {
      to.put(0, from);
      return;
    }
    for (int i = 0; i < from.length; i++) {
      to.put(i, from[i]);
    }
  }

  public static double[] toArray(DoubleBuffer from) {
    double[] array = new double[from.capacity()];
    copy(from, array);
    return array;
  }

  private void carve(ByteBuffer memory, int n) {
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = view(memory, i * stride(n), n);
    }
  }

  private static int stride(int n) {
    return (((n + 7) / 8) | 1) * LINE;
  }

  private static DoubleBuffer view(ByteBuffer memory, int offset, int n) {
    return memory.slice(offset, 8 * n).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
