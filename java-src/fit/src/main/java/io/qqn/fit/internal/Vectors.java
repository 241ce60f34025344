package io.qqn.fit.internal;

/** Sums over arrays. */
public final class Vectors {
  public static final double EPSILON = Math.ulp(1.0);

  private Vectors() {}

  /** Returns Σ aᵢbᵢ over the entries of a. */
  public static double dot(double[] a, double[] b) {
    return dot(a, b, 0, a.length);
  }

  /** Two sums let the processor overlap their additions. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double even = 0;
    double odd = 0;
    int i = from;
    for (; i < to - 1; i += 2) {
      even += a[i] * b[i];
      odd += a[i + 1] * b[i + 1];
    }
    return (i < to ? even + a[i] * b[i] : even) + odd;
  }

  /** Returns ‖a‖, even where the squares overflow or underflow. It is not finite if an entry is. */
  public static double norm(double[] a) {
    double squares = dot(a, a);
    if (squares > 1e-280 && squares < 1e280) {
      return Math.sqrt(squares);
    }
    double largest = largest(a);
    if (largest == 0) {
      return 0;
    }
    squares = 0;
    for (double entry : a) {
      squares += (entry / largest) * (entry / largest);
    }
    return largest * Math.sqrt(squares);
  }

  /** Returns max |aᵢ|, or NaN if an entry is. */
  public static double largest(double[] a) {
    double largest = 0;
    for (double entry : a) {
      largest = Math.max(largest, Math.abs(entry));
    }
    return largest;
  }

  /** Adds factor·a to the sum, and returns the sum. A factor of zero adds nothing, not even NaN. */
  public static double[] add(double factor, double[] a, double[] sum) {
    if (factor != 0) {
      for (int i = 0; i < a.length; i++) {
        sum[i] += factor * a[i];
      }
    }
    return sum;
  }

  /** Returns factor·a in a new array. */
  public static double[] times(double factor, double[] a) {
    return add(factor, a, new double[a.length]);
  }

  public static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  /** Returns the index of the first entry that is NaN or infinite, or −1. */
  public static int firstNonFinite(double[] a) {
    for (int i = 0; i < a.length; i++) {
      if (!Double.isFinite(a[i])) {
        return i;
      }
    }
    return -1;
  }
}
