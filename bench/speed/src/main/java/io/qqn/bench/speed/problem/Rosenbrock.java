package io.qqn.bench.speed.problem;

import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/** The chained Rosenbrock function, Σ (1 − xᵢ)² + 100 (xᵢ₊₁ − xᵢ²)². */
public final class Rosenbrock {
  private Rosenbrock() {}

  /** The usual start, (−1.2, 1, −1.2, …). */
  public static double[] start(int n) {
    return IntStream.range(0, n).mapToDouble(i -> i % 2 == 0 ? -1.2 : 1).toArray();
  }

  /** The value and gradient, on arrays. */
  public static double evaluate(double[] x, double[] gradient) {
    double sum = 0;
    double carried = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double a = 1 - x[i];
      double b = x[i + 1] - x[i] * x[i];
      gradient[i] = carried - 2 * a - 400 * x[i] * b;
      carried = 200 * b;
      sum += a * a + 100 * b * b;
    }
    gradient[x.length - 1] = carried;
    return sum;
  }

  /** The value and gradient, on buffers. */
  public static double evaluateBuffers(DoubleBuffer x, DoubleBuffer gradient) {
    int last = x.limit() - 1;
    double sum = 0;
    double carried = 0;
    for (int i = 0; i < last; i++) {
      double here = x.get(i);
      double a = 1 - here;
      double b = x.get(i + 1) - here * here;
      gradient.put(i, carried - 2 * a - 400 * here * b);
      carried = 200 * b;
      sum += a * a + 100 * b * b;
    }
    gradient.put(last, carried);
    return sum;
  }
}
