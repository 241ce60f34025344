package io.qqn.engine;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The two points and two gradients that an engine borrows. They are direct buffers owned by the
 * garbage collector, so one that a caller keeps is never freed under it. Use absolute access only.
 */
public final class Slots {
  private static final int LINE = DirectMemory.LINE;

  /** Up to this size the four vectors share one allocation. */
  private static final int SHARED_SIZE = 1 << 16;

  /** Below this size a loop beats the set-up of a bulk copy. */
  private static final int BULK_SIZE = 48;

  private final DoubleBuffer[] vectors = new DoubleBuffer[4];
  private final @Nullable DoubleBuffer[] views = new DoubleBuffer[4];
  private final ByteBuffer[] blocks;

  /** Allocates slots for n variables. */
  public Slots(int n) {
    blocks = new ByteBuffer[n <= SHARED_SIZE ? 1 : vectors.length];
    if (blocks.length == 1) {
      blocks[0] = DirectMemory.take(vectors.length * stride(n) + LINE);
    }
    for (int i = 0; i < vectors.length; i++) {
      if (blocks.length == 1) {
        vectors[i] = view(blocks[0], firstLine(blocks[0]) + i * stride(n), n);
      } else if (8L * n + 4096 < Integer.MAX_VALUE) {
        // Staggered, so that vectors streamed together do not compete for the same cache sets.
        blocks[i] = DirectMemory.take(8 * n + 13 * LINE);
        vectors[i] = view(blocks[i], firstLine(blocks[i]) + 3 * LINE * (i + 1), n);
      } else {
        blocks[i] = DirectMemory.take(8 * n);
        vectors[i] = view(blocks[i], 0, n);
      }
    }
  }

  /**
   * Hands the memory on, once. It counts as seen if a view has been made, or if the caller cannot
   * tell that the solver is {@code idle}.
   */
  public void release(boolean idle) {
    boolean seen = !idle;
    for (DoubleBuffer view : views) {
      seen |= view != null;
    }
    for (ByteBuffer block : blocks) {
      DirectMemory.give(block, seen);
    }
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

  public boolean gradientWasLent() {
    return views[2] != null || views[3] != null;
  }

  /** Copies a slot's point and gradient to slot 0. */
  public void copyToFirst(int slot) {
    point(0).put(0, point(slot), 0, point(slot).capacity());
    gradient(0).put(0, gradient(slot), 0, gradient(slot).capacity());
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

  private static int firstLine(ByteBuffer block) {
    return LINE - block.alignmentOffset(0, LINE);
  }

  private static int stride(int n) {
    return (((n + 7) / 8) | 1) * LINE;
  }

  private static DoubleBuffer view(ByteBuffer memory, int offset, int n) {
    return memory.slice(offset, 8 * n).order(ByteOrder.nativeOrder()).asDoubleBuffer();
  }
}
