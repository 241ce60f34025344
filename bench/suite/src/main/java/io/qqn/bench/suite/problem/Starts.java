package io.qqn.bench.suite.problem;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/** Seeded starting points. */
public final class Starts {
  private Starts() {}

  /** Adds uniform noise in [−1, 1] to each variable, in every run. */
  public static IntFunction<double[]> around(double... center) {
    return run -> {
      RandomGenerator random = random(run);
      return of(center.length, i -> center[i] + 2 * random.nextDouble() - 1);
    };
  }

  /** Starts run 0 at the point, and the other runs within 10% of it in each variable. */
  public static IntFunction<double[]> at(double... point) {
    IntFunction<double[]> noise = around(new double[point.length]);
    return run -> {
      double[] u = noise.apply(run);
      double share = run == 0 ? 0 : 0.1;
      return of(point.length, i -> point[i] + share * u[i] * (point[i] == 0 ? 1 : point[i]));
    };
  }

  /** Returns a generator whose sequence is the same on every JVM. */
  static RandomGenerator random(int seed) {
    return new Well19937c(0x9E3779B97F4A7C15L * (seed + 1L));
  }

  static double[] of(int n, IntToDoubleFunction entry) {
    double[] x = new double[n];
    Arrays.setAll(x, entry);
    return x;
  }

  static double[] repeat(int n, double... pattern) {
    return of(n, i -> pattern[i % pattern.length]);
  }
}
