package io.qqn.testing;

import io.qqn.Objective;
import java.util.Arrays;
import java.util.Random;

/** Objectives whose minima are known without running an optimizer. */
public final class Problems {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Chained Rosenbrock, of any size; 0 at all ones. */
  public static final Objective ROSENBROCK =
      (x, gradient) -> {
        Arrays.fill(gradient, 0);
        double sum = 0;
        for (int i = 0; i + 1 < x.length; i++) {
          double a = 1 - x[i];
          double b = x[i + 1] - x[i] * x[i];
          gradient[i] += -2 * a - 400 * x[i] * b;
          gradient[i + 1] += 200 * b;
          sum += a * a + 100 * b * b;
        }
        return sum;
      };

  private Problems() {}

  public interface Curve {
    double at(double x);
  }

  public static double[] array(double... entries) {
    return entries;
  }

  public static double[] filled(int n, double value) {
    double[] x = new double[n];
    Arrays.fill(x, value);
    return x;
  }

  public static double[] gaussian(Random random, int n) {
    double[] x = new double[n];
    Arrays.setAll(x, i -> random.nextGaussian());
    return x;
  }

  public static double[] rosenbrockStart(int n) {
    double[] x = new double[n];
    Arrays.setAll(x, i -> i % 2 == 0 ? -1.2 : 1);
    return x;
  }

  public static double value(Objective f, double[] x) {
    return f.evaluate(x.clone(), new double[x.length]);
  }

  public static double[] gradient(Objective f, double[] x) {
    double[] gradient = new double[x.length];
    f.evaluate(x.clone(), gradient);
    return gradient;
  }

  /** The sum of one function over all the variables. */
  public static Objective separable(Curve value, Curve slope) {
    return (x, gradient) -> {
      Arrays.setAll(gradient, i -> slope.at(x[i]));
      return Arrays.stream(x).map(value::at).sum();
    };
  }

  /** Returns offset + scale * f. */
  public static Objective affine(Objective f, double scale, double offset) {
    return (x, gradient) -> {
      double value = f.evaluate(x, gradient);
      Arrays.setAll(gradient, i -> scale * gradient[i]);
      return offset + scale * value;
    };
  }

  /** Returns the sum of f over consecutive blocks of so many variables. */
  public static Objective replicated(Objective f, int block) {
    return (x, gradient) -> {
      double[] part = new double[block];
      double sum = 0;
      for (int at = 0; at < x.length; at += block) {
        sum += f.evaluate(Arrays.copyOfRange(x, at, at + block), part);
        System.arraycopy(part, 0, gradient, at, block);
      }
      return sum;
    };
  }

  /** The entries over and over, n in all. */
  public static double[] repeated(int n, double... entries) {
    double[] x = new double[n];
    Arrays.setAll(x, i -> entries[i % entries.length]);
    return x;
  }

  /**
   * Half the sum of w x^2, with w near 1 for the even variables and near {@code stiffness} for the
   * odd ones. The even ones are centered on 1.
   */
  public static Objective stiff(double stiffness) {
    return (x, gradient) -> {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        double offset = i % 2 == 0 ? x[i] - 1 : x[i];
        gradient[i] = (i % 2 == 0 ? 1 : stiffness) * (1 + i % 7) * offset;
        sum += gradient[i] * offset / 2;
      }
      return sum;
    };
  }

  /** Half of (x - center)'A(x - center), where A is tridiagonal with 3 + i / 2 between two -1. */
  public static Objective quadratic(double[] center) {
    return (x, gradient) -> {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        double before = i > 0 ? x[i - 1] - center[i - 1] : 0;
        double after = i + 1 < x.length ? x[i + 1] - center[i + 1] : 0;
        gradient[i] = (3 + i / 2.0) * (x[i] - center[i]) - before - after;
        sum += gradient[i] * (x[i] - center[i]) / 2;
      }
      return sum;
    };
  }
}
