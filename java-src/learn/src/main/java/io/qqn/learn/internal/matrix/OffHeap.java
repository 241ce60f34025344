package io.qqn.learn.internal.matrix;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** Memory that OpenBLAS can read in place and that the garbage collector frees. */
public final class OffHeap {
  private static final int CACHE_LINE = 64;

  /** The most doubles in one aligned buffer. */
  public static final int MOST_DOUBLES = (Integer.MAX_VALUE - 2 * CACHE_LINE) / Double.BYTES;

  private OffHeap() {}

  /** Zeros that start on a cache line, so that no vector load spans two. */
  public static DoubleBuffer doubles(int count) {
    return ByteBuffer.allocateDirect(Math.multiplyExact(count, Double.BYTES) + 2 * CACHE_LINE)
        .alignedSlice(CACHE_LINE)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }
}
