package io.qqn.fit.internal;

import java.util.Objects;

/** Refusals of bad arguments, which name the argument, its value and what is allowed. */
public final class Arguments {
  private Arguments() {}

  public static IllegalArgumentException refusal(String name, Object value, String allowed) {
    return new IllegalArgumentException(name + " = " + value + ", but it must be " + allowed);
  }

  /** Returns a copy of a point, which needs at least one entry, and all of them finite. */
  public static double[] point(String name, double[] x) {
    double[] copy = Objects.requireNonNull(x, name).clone();
    if (copy.length == 0) {
      throw new IllegalArgumentException(name + " is empty, but it needs at least 1 entry");
    }
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw refusal(name + "[" + i + "]", copy[i], "finite");
      }
    }
    return copy;
  }

  public static int count(String name, int value) {
    if (value < 1) {
      throw refusal(name, value, "at least 1");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(value >= Double.MIN_NORMAL && Double.isFinite(value))) {
      throw refusal(name, value, "positive and finite");
    }
    return value;
  }

  /** Refuses arrays of so many doubles that the heap could never hold them. */
  public static void fitsInHeap(String what, double doubles, double largestArray) {
    if (doubles < 1e6) {
      return; // asking for the heap's size would cost a small fit more than an iteration
    }
    long heap = Runtime.getRuntime().maxMemory();
    if (8 * doubles > heap || largestArray > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          Words.format(
              "%s needs %.1f GiB of arrays, but the heap has %.1f GiB (-Xmx), and one"
                  + " array holds at most 16 GiB",
              what, doubles / 0x1p27, heap / 0x1p30));
    }
  }
}
