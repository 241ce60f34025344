package io.qqn.bench.speed.problem;

import java.nio.DoubleBuffer;
import java.util.stream.IntStream;

/** Cheap objectives whose minimum is 0. {@code problems.h} has the same, in the same order. */
public enum Problem {
  /** ½ Σ (xᵢ₊₁ − xᵢ)² + 0.02 Σ xᵢ²: a condition of up to 101, and an all but constant diagonal. */
  QUADRATIC("Quadratic"),
  /** Σ (1 − a)² + 10 (b − a²)² over pairs (a, b). An odd last variable has the first term only. */
  VALLEY("Valley"),
  /** Σ √(0.01 + rᵢ²) − 0.1, where rᵢ = xᵢ − xᵢ₊₁ / 2 and x is 0 beyond its end. */
  ABSOLUTE("Absolute value"),
  /** {@link Rosenbrock} from its usual start, which takes several iterations for each variable. */
  CHAIN("Chained Rosenbrock");

  private static final double ANCHOR = 0.04;
  private static final double WALL = 10;
  private static final double ROUNDING = 0.1;

  private final String label;

  Problem(String label) {
    this.label = label;
  }

  /** The name in tables. */
  public String label() {
    return label;
  }

  /** How many starts are timed: many where runs are short and differ most. */
  public int starts(int n) {
    return this == CHAIN ? 1 : Math.max(1, Math.min(32, 4000 / n));
  }

  /** A start, scattered over [−2, 2) unless the problem has a usual one. */
  public double[] start(int n, int seed) {
    return this == CHAIN
        ? Rosenbrock.start(n)
        : IntStream.range(0, n)
            .mapToDouble(i -> 4 * Springs.noise((long) seed * n + i) - 2)
            .toArray();
  }

  /** The value and gradient, on arrays. */
  public double evaluate(double[] x, double[] gradient) {
    return switch (this) {
      case QUADRATIC -> quadratic(x, gradient);
      case VALLEY -> valley(x, gradient);
      case ABSOLUTE -> absolute(x, gradient);
      case CHAIN -> Rosenbrock.evaluate(x, gradient);
    };
  }

  /** The value and gradient, on buffers. */
  public double evaluateBuffers(DoubleBuffer x, DoubleBuffer gradient) {
    return switch (this) {
      case QUADRATIC -> quadratic(x, gradient);
      case VALLEY -> valley(x, gradient);
      case ABSOLUTE -> absolute(x, gradient);
      case CHAIN -> Rosenbrock.evaluateBuffers(x, gradient);
    };
  }

  private static double quadratic(double[] x, double[] gradient) {
    int last = x.length - 1;
    double sum = 0;
    double left = 0;
    for (int i = 0; i < last; i++) {
      double here = x[i];
      double right = x[i + 1] - here;
      gradient[i] = ANCHOR * here + left - right;
      sum += ANCHOR * here * here + right * right;
      left = right;
    }
    double end = x[last];
    gradient[last] = ANCHOR * end + left;
    return (sum + ANCHOR * end * end) / 2;
  }

  private static double quadratic(DoubleBuffer x, DoubleBuffer gradient) {
    int last = x.limit() - 1;
    double sum = 0;
    double left = 0;
    for (int i = 0; i < last; i++) {
      double here = x.get(i);
      double right = x.get(i + 1) - here;
      gradient.put(i, ANCHOR * here + left - right);
      sum += ANCHOR * here * here + right * right;
      left = right;
    }
    double end = x.get(last);
    gradient.put(last, ANCHOR * end + left);
    return (sum + ANCHOR * end * end) / 2;
  }

  private static double valley(double[] x, double[] gradient) {
    int last = x.length - 1;
    double sum = 0;
    for (int i = 0; i < last; i += 2) {
      double here = x[i];
      double along = 1 - here;
      double across = x[i + 1] - here * here;
      gradient[i] = -2 * along - 4 * WALL * here * across;
      gradient[i + 1] = 2 * WALL * across;
      sum += along * along + WALL * across * across;
    }
    if (last % 2 == 0) {
      double along = 1 - x[last];
      gradient[last] = -2 * along;
      sum += along * along;
    }
    return sum;
  }

  private static double valley(DoubleBuffer x, DoubleBuffer gradient) {
    int last = x.limit() - 1;
    double sum = 0;
    for (int i = 0; i < last; i += 2) {
      double here = x.get(i);
      double along = 1 - here;
      double across = x.get(i + 1) - here * here;
      gradient.put(i, -2 * along - 4 * WALL * here * across);
      gradient.put(i + 1, 2 * WALL * across);
      sum += along * along + WALL * across * across;
    }
    if (last % 2 == 0) {
      double along = 1 - x.get(last);
      gradient.put(last, -2 * along);
      sum += along * along;
    }
    return sum;
  }

  private static double absolute(double[] x, double[] gradient) {
    int last = x.length - 1;
    double sum = 0;
    double before = 0;
    for (int i = 0; i <= last; i++) {
      double residual = i < last ? x[i] - x[i + 1] / 2 : x[i];
      double length = Math.sqrt(ROUNDING * ROUNDING + residual * residual);
      double slope = residual / length;
      gradient[i] = slope - before / 2;
      sum += length - ROUNDING;
      before = slope;
    }
    return sum;
  }

  private static double absolute(DoubleBuffer x, DoubleBuffer gradient) {
    int last = x.limit() - 1;
    double sum = 0;
    double before = 0;
    for (int i = 0; i <= last; i++) {
      double residual = i < last ? x.get(i) - x.get(i + 1) / 2 : x.get(i);
      double length = Math.sqrt(ROUNDING * ROUNDING + residual * residual);
      double slope = residual / length;
      gradient.put(i, slope - before / 2);
      sum += length - ROUNDING;
      before = slope;
    }
    return sum;
  }
}
