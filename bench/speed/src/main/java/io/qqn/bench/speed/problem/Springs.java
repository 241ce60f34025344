package io.qqn.bench.speed.problem;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/**
 * A chain of springs, each node weakly tied to zero: ½ Σ (xᵢ₊₁ − xᵢ)² + ½·10⁻³ Σ xᵢ².
 *
 * <p>Its condition number is 4,000 at every size and its Hessian's diagonal is constant, so scaling
 * gains nothing. It has no data that would take cache from the solver. In the box, a wavy corridor,
 * it is an obstacle problem.
 */
public final class Springs {
  private static final double ANCHOR = 1e-3;

  private Springs() {}

  /** A number in [0, 1) that looks random, and is the same in every language. */
  public static double noise(long i) {
    long hash = (i + 1) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
    return (double) (hash >>> 11) * 0x1p-53;
  }

  /**
   * The size of the start's entries and the width of the corridor. It makes a first step of length
   * 1 about right at every n, so that no solver's history fills late after a long first search.
   */
  public static double unit(int n) {
    return 4 / Math.sqrt(n);
  }

  /** The floor of the corridor at node {@code i} of {@code n}. */
  public static double lower(int i, int n) {
    return (Math.sin(i / 64.0) - 0.2) * unit(n);
  }

  /** The ceiling of the corridor at node {@code i} of {@code n}. */
  public static double upper(int i, int n) {
    return lower(i, n) + unit(n);
  }

  /** The whole floor. */
  public static double[] lowerBounds(int n) {
    return IntStream.range(0, n).mapToDouble(i -> lower(i, n)).toArray();
  }

  /** The whole ceiling. */
  public static double[] upperBounds(int n) {
    return IntStream.range(0, n).mapToDouble(i -> upper(i, n)).toArray();
  }

  /** The start that every contender uses without bounds. */
  public static double[] start(int n) {
    return IntStream.range(0, n).mapToDouble(i -> noise(i) * unit(n)).toArray();
  }

  /** The start in a direct buffer; if {@code bounded}, centred on 0 and cut to the corridor. */
  public static DoubleBuffer startBuffer(int n, boolean bounded) {
    var start = ByteBuffer.allocateDirect(8 * n).order(ByteOrder.nativeOrder()).asDoubleBuffer();
    double unit = unit(n);
    for (int i = 0; i < n; i++) {
      double x = noise(i) * unit;
      start.put(i, bounded ? Math.min(Math.max(x - unit / 2, lower(i, n)), upper(i, n)) : x);
    }
    return start;
  }

  /** The value alone. */
  public static double value(DoubleBuffer x) {
    double sum = 0;
    for (int i = 0; i < x.limit(); i++) {
      double stretch = i > 0 ? x.get(i) - x.get(i - 1) : 0;
      sum += ANCHOR * x.get(i) * x.get(i) + stretch * stretch;
    }
    return sum / 2;
  }

  /** The value and gradient, on arrays. */
  public static double evaluate(double[] x, double[] gradient) {
    double sum = 0;
    double left = 0;
    for (int i = 0; i < x.length; i++) {
      double right = i + 1 < x.length ? x[i + 1] - x[i] : 0;
      gradient[i] = ANCHOR * x[i] + left - right;
      sum += ANCHOR * x[i] * x[i] + right * right;
      left = right;
    }
    return sum / 2;
  }

  /** The value and gradient, on buffers. */
  public static double evaluateBuffers(DoubleBuffer x, DoubleBuffer gradient) {
    int n = x.limit();
    double sum = 0;
    double left = 0;
    for (int i = 0; i < n; i++) {
      double here = x.get(i);
      double right = i + 1 < n ? x.get(i + 1) - here : 0;
      gradient.put(i, ANCHOR * here + left - right);
      sum += ANCHOR * here * here + right * right;
      left = right;
    }
    return sum / 2;
  }
}
