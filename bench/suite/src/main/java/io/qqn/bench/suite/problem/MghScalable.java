package io.qqn.bench.suite.problem;

import static io.qqn.bench.suite.problem.Residuals.each;
import static io.qqn.bench.suite.problem.Residuals.sum;
import static io.qqn.bench.suite.problem.Starts.repeat;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** The Moré–Garbow–Hillstrom functions of any size, at sizes whose minima are published. */
final class MghScalable {
  private static final int N = 10;
  private static final double PENALTY = sqrt(1e-5);

  private MghScalable() {}

  static List<MghFunction> all() {
    double[] parabola = Starts.of(N, i -> node(i) * (node(i) - 1));
    return List.of(
        new MghFunction("Watson", MghScalable::watson, new double[9]),
        new MghFunction("Extended Rosenbrock", MghScalable::rosenbrock, repeat(N, -1.2, 1)),
        new MghFunction("Extended Powell", MghScalable::powellSingular, repeat(12, 3, -1, 0, 1)),
        new MghFunction("Penalty I", MghScalable::penalty1, Starts.of(N, i -> i + 1)),
        new MghFunction("Penalty II", MghScalable::penalty2, repeat(N, 0.5)),
        new MghFunction(
            "Variably dimensioned", MghScalable::variable, Starts.of(N, i -> 1 - (i + 1.0) / N)),
        new MghFunction("Trigonometric", MghScalable::trigonometric, repeat(N, 1.0 / N)),
        new MghFunction("Brown almost linear", MghScalable::almostLinear, repeat(N, 0.5)),
        new MghFunction("Boundary value", MghScalable::boundaryValue, parabola),
        new MghFunction("Integral equation", MghScalable::integralEquation, parabola),
        new MghFunction("Broyden tridiagonal", MghScalable::tridiagonal, repeat(N, -1)),
        new MghFunction("Broyden banded", MghScalable::banded, repeat(N, -1)),
        new MghFunction("Linear, full rank", MghScalable::fullRank, repeat(N, 1)),
        new MghFunction("Linear, rank 1", MghScalable::rankOne, repeat(N, 1)),
        new MghFunction("Linear, rank 1 with zeros", MghScalable::rankOneZeros, repeat(N, 1)),
        new MghFunction("Chebyquad", MghScalable::chebyquad, Starts.of(8, i -> (i + 1) / 9.0)));
  }

  static Gradient[] rosenbrock(Gradient[] x) {
    return each(
        x.length,
        i -> i % 2 == 0 ? x[i + 1].subtract(x[i].square()).multiply(10) : x[i - 1].subtract(1));
  }

  static Gradient[] powellSingular(Gradient[] x) {
    return each(
        x.length,
        i ->
            switch (i % 4) {
              case 0 -> x[i].add(x[i + 1].multiply(10));
              case 1 -> x[i + 1].subtract(x[i + 2]).multiply(sqrt(5));
              case 2 -> x[i - 1].subtract(x[i].multiply(2)).square();
              default -> x[i - 3].subtract(x[i]).square().multiply(sqrt(10));
            });
  }

  private static Gradient[] watson(Gradient[] x) {
    Gradient[] r = new Gradient[31];
    for (int i = 0; i < 29; i++) {
      double t = (i + 1) / 29.0;
      Gradient slope = sum(x.length, j -> x[j].multiply(j * Math.pow(t, j - 1)));
      r[i] = slope.subtract(sum(x.length, j -> x[j].multiply(Math.pow(t, j))).square()).subtract(1);
    }
    r[29] = x[0];
    r[30] = x[1].subtract(x[0].square()).subtract(1);
    return r;
  }

  private static Gradient[] penalty1(Gradient[] x) {
    Gradient last = sum(N, j -> x[j].square()).subtract(0.25);
    return each(N + 1, i -> i < N ? x[i].subtract(1).multiply(PENALTY) : last);
  }

  private static Gradient[] penalty2(Gradient[] x) {
    Gradient[] e = each(N, j -> x[j].divide(10).exp());
    Gradient[] r = new Gradient[2 * N];
    r[0] = x[0].subtract(0.2);
    for (int i = 1; i < N; i++) {
      double y = Math.exp((i + 1) / 10.0) + Math.exp(i / 10.0);
      r[i] = e[i].add(e[i - 1]).subtract(y).multiply(PENALTY);
      r[N + i - 1] = e[i].subtract(Math.exp(-0.1)).multiply(PENALTY);
    }
    r[2 * N - 1] = sum(N, j -> x[j].square().multiply(N - j)).subtract(1);
    return r;
  }

  private static Gradient[] variable(Gradient[] x) {
    Gradient s = sum(N, j -> x[j].subtract(1).multiply(j + 1));
    return each(N + 2, i -> i < N ? x[i].subtract(1) : s.pow(i - N + 1));
  }

  private static Gradient[] trigonometric(Gradient[] x) {
    Gradient shared = sum(N, j -> x[j].cos()).subtract(N);
    return each(N, i -> shared.add(x[i].cos().subtract(1).multiply(i + 1)).add(x[i].sin()));
  }

  private static Gradient[] almostLinear(Gradient[] x) {
    Gradient shared = sum(N, j -> x[j]).subtract(N + 1);
    Gradient product = Arrays.stream(x).reduce(Gradient::multiply).orElseThrow();
    return each(N, i -> i < N - 1 ? x[i].add(shared) : product.subtract(1));
  }

  private static Gradient[] boundaryValue(Gradient[] x) {
    return each(
        N,
        i ->
            x[i].multiply(2)
                .subtract(padded(x, i - 1).add(padded(x, i + 1)))
                .add(cube(x, i).multiply(node(0) * node(0) / 2)));
  }

  private static Gradient[] integralEquation(Gradient[] x) {
    Gradient[] c = each(N, j -> cube(x, j).multiply(node(0) / 2));
    return each(
        N,
        i ->
            x[i].add(
                sum(N, j -> c[j].multiply(node(Math.min(i, j)) * (1 - node(Math.max(i, j)))))));
  }

  private static Gradient[] tridiagonal(Gradient[] x) {
    return each(
        N,
        i ->
            x[i].multiply(x[i].multiply(-2).add(3))
                .subtract(padded(x, i - 1).add(padded(x, i + 1).multiply(2)))
                .add(1));
  }

  private static Gradient[] banded(Gradient[] x) {
    Gradient[] q = each(N, j -> x[j].multiply(x[j].add(1)));
    return each(
        N,
        i ->
            x[i].multiply(x[i].square().multiply(5).add(2))
                .subtract(sum(5, k -> padded(q, i - 1 - k)).add(padded(q, i + 1)))
                .add(1));
  }

  private static Gradient[] fullRank(Gradient[] x) {
    Gradient shared = sum(N, j -> x[j]).divide(N).add(1);
    return each(2 * N, i -> padded(x, i).subtract(shared));
  }

  private static Gradient[] rankOne(Gradient[] x) {
    Gradient s = sum(N, j -> x[j].multiply(j + 1));
    return each(2 * N, i -> s.multiply(i + 1).subtract(1));
  }

  private static Gradient[] rankOneZeros(Gradient[] x) {
    Gradient s = sum(N - 2, j -> x[j + 1].multiply(j + 2));
    return each(2 * N, i -> s.multiply(i == 2 * N - 1 ? 0 : i).subtract(1));
  }

  private static Gradient[] chebyquad(Gradient[] x) {
    int n = x.length;
    Gradient[][] t = new Gradient[n + 1][];
    t[0] = each(n, j -> x[j].newInstance(1));
    t[1] = each(n, j -> x[j].multiply(2).subtract(1));
    for (int degree = 2; degree <= n; degree++) {
      int d = degree;
      t[d] = each(n, j -> t[1][j].multiply(t[d - 1][j]).multiply(2).subtract(t[d - 2][j]));
    }
    return each(n, i -> sum(n, j -> t[i + 1][j]).divide(n).add(i % 2 == 0 ? 0 : 1.0 / i / (i + 2)));
  }

  private static double node(int i) {
    return (i + 1.0) / (N + 1);
  }

  private static Gradient cube(Gradient[] x, int i) {
    return x[i].add(node(i) + 1).pow(3);
  }

  private static Gradient padded(Gradient[] x, int i) {
    return i >= 0 && i < x.length ? x[i] : x[0].newInstance(0);
  }
}
