package io.qqn.bench.suite.problem;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;

import org.hipparchus.analysis.differentiation.Gradient;

/** The classic test functions. Those of any size have their gradients written out, for speed. */
final class Analytic {
  private Analytic() {}

  static double sphere(double[] x, double[] gradient) {
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += x[i] * x[i];
      gradient[i] = 2 * x[i];
    }
    return value;
  }

  static double rosenbrock(double[] x, double[] gradient) {
    double value = 0;
    gradient[0] = 0;
    for (int i = 0; i + 1 < x.length; i++) {
      double along = x[i] - 1;
      double across = x[i + 1] - x[i] * x[i];
      value += along * along + 100 * across * across;
      gradient[i] += 2 * along - 400 * x[i] * across;
      gradient[i + 1] = 200 * across;
    }
    return value;
  }

  static double rastrigin(double[] x, double[] gradient) {
    double value = sphere(x, gradient);
    for (int i = 0; i < x.length; i++) {
      value += 10 * (1 - cos(2 * PI * x[i]));
      gradient[i] += 20 * PI * sin(2 * PI * x[i]);
    }
    return value;
  }

  static double ackley(double[] x, double[] gradient) {
    int n = x.length;
    double radius = Math.sqrt(sphere(x, gradient) / n);
    double cosines = 0;
    for (double entry : x) {
      cosines += cos(2 * PI * entry);
    }
    double funnel = Math.exp(-0.2 * radius);
    double ripple = Math.exp(cosines / n);
    for (int i = 0; i < n; i++) {
      double radial = radius == 0 ? 0 : 4 * funnel * x[i] / radius;
      gradient[i] = (radial + 2 * PI * ripple * sin(2 * PI * x[i])) / n;
    }
    return 20 * (1 - funnel) + Math.E - ripple;
  }

  static double michalewicz(double[] x, double[] gradient) {
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      double rate = (i + 1) * x[i] / PI;
      double inner = sin(rate * x[i]);
      double power = Math.pow(inner, 19);
      value -= sin(x[i]) * power * inner;
      gradient[i] = -power * (cos(x[i]) * inner + 40 * rate * sin(x[i]) * cos(rate * x[i]));
    }
    return value;
  }

  static double styblinskiTang(double[] x, double[] gradient) {
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += x[i] * (x[i] * (x[i] * x[i] - 16) + 5) / 2;
      gradient[i] = x[i] * (2 * x[i] * x[i] - 16) + 2.5;
    }
    return value;
  }

  static Gradient matyas(Gradient[] x) {
    return x[0].square().add(x[1].square()).multiply(0.26).add(x[0].multiply(x[1]).multiply(-0.48));
  }

  static Gradient levi(Gradient[] x) {
    return sineSquared(x[0], 3)
        .add(x[0].subtract(1).square().multiply(sineSquared(x[1], 3).add(1)))
        .add(x[1].subtract(1).square().multiply(sineSquared(x[1], 2).add(1)));
  }

  /** In u = x + y and v = 2x − 3y the function is a product of two quartics. */
  static Gradient goldsteinPrice(Gradient[] x) {
    Gradient u = x[0].add(x[1]);
    Gradient v = x[0].multiply(2).subtract(x[1].multiply(3));
    Gradient a = u.add(1).square().multiply(u.multiply(3).subtract(14).multiply(u).add(19));
    Gradient b = v.square().multiply(v.multiply(3).subtract(16).multiply(v).add(18));
    return a.add(1).multiply(b.add(30));
  }

  private static Gradient sineSquared(Gradient x, int halfTurns) {
    return x.multiply(halfTurns * PI).sin().square();
  }
}
