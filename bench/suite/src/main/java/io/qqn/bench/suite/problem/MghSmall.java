package io.qqn.bench.suite.problem;

import static io.qqn.bench.suite.problem.Residuals.decay;
import static io.qqn.bench.suite.problem.Residuals.each;
import static io.qqn.bench.suite.problem.Residuals.list;
import static java.lang.Math.exp;
import static java.lang.Math.sqrt;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** The Moré–Garbow–Hillstrom functions of fixed size that need no table of data. */
final class MghSmall {
  private MghSmall() {}

  static List<MghFunction> all() {
    return List.of(
        new MghFunction("Rosenbrock", MghScalable::rosenbrock, -1.2, 1),
        new MghFunction("Freudenstein-Roth", MghSmall::freudensteinRoth, 0.5, -2),
        new MghFunction("Powell badly scaled", MghSmall::powellBadlyScaled, 0, 1),
        new MghFunction("Brown badly scaled", MghSmall::brownBadlyScaled, 1, 1),
        new MghFunction("Beale", MghSmall::beale, 1, 1),
        new MghFunction("Jennrich-Sampson", MghSmall::jennrichSampson, 0.3, 0.4),
        new MghFunction("Helical valley", MghSmall::helicalValley, -1, 0, 0),
        new MghFunction("Gulf", MghSmall::gulf, 5, 2.5, 0.15),
        new MghFunction("Box 3-D", MghSmall::box, 0, 10, 20),
        new MghFunction("Powell singular", MghScalable::powellSingular, 3, -1, 0, 1),
        new MghFunction("Wood", MghSmall::wood, -3, -1, -3, -1),
        new MghFunction("Brown-Dennis", MghSmall::brownDennis, 25, 5, -5, -1),
        new MghFunction("Biggs EXP6", MghSmall::biggs, 1, 2, 1, 1, 1, 1));
  }

  private static Gradient[] freudensteinRoth(Gradient[] x) {
    Gradient y = x[1];
    return list(
        y.negate().add(5).multiply(y).subtract(2).multiply(y).add(x[0]).subtract(13),
        y.add(1).multiply(y).subtract(14).multiply(y).add(x[0]).subtract(29));
  }

  private static Gradient[] powellBadlyScaled(Gradient[] x) {
    return list(
        x[0].multiply(x[1]).multiply(1e4).subtract(1),
        x[0].negate().exp().add(x[1].negate().exp()).subtract(1.0001));
  }

  private static Gradient[] brownBadlyScaled(Gradient[] x) {
    return list(x[0].subtract(1e6), x[1].subtract(2e-6), x[0].multiply(x[1]).subtract(2));
  }

  static Gradient[] beale(Gradient[] x) {
    double[] y = {1.5, 2.25, 2.625};
    return each(3, i -> x[1].pow(i + 1).subtract(1).multiply(x[0]).add(y[i]));
  }

  private static Gradient[] jennrichSampson(Gradient[] x) {
    return each(
        10, i -> x[0].multiply(i + 1).exp().add(x[1].multiply(i + 1).exp()).subtract(4 + 2 * i));
  }

  private static Gradient[] helicalValley(Gradient[] x) {
    Gradient turns = x[1].atan2(x[0]).divide(2 * Math.PI);
    Gradient theta = turns.getValue() < -0.25 ? turns.add(1) : turns;
    return list(
        x[2].subtract(theta.multiply(10)).multiply(10),
        x[0].hypot(x[1]).subtract(1).multiply(10),
        x[2]);
  }

  private static Gradient[] gulf(Gradient[] x) {
    return each(
        99,
        i -> {
          double t = (i + 1) / 100.0;
          double y = 25 + Math.pow(-50 * Math.log(t), 2.0 / 3);
          return x[1].subtract(y).abs().pow(x[2]).divide(x[0]).negate().exp().subtract(t);
        });
  }

  private static Gradient[] box(Gradient[] x) {
    return each(
        10,
        i -> {
          double t = 0.1 * (i + 1);
          Gradient difference = x[0].multiply(-t).exp().subtract(x[1].multiply(-t).exp());
          return difference.subtract(x[2].multiply(exp(-t) - exp(-10 * t)));
        });
  }

  private static Gradient[] wood(Gradient[] x) {
    return list(
        x[1].subtract(x[0].square()).multiply(10),
        x[0].subtract(1),
        x[3].subtract(x[2].square()).multiply(sqrt(90)),
        x[2].subtract(1),
        x[1].add(x[3]).subtract(2).multiply(sqrt(10)),
        x[1].subtract(x[3]).divide(sqrt(10)));
  }

  private static Gradient[] brownDennis(Gradient[] x) {
    return each(
        20,
        i -> {
          double t = (i + 1) / 5.0;
          Gradient a = x[0].add(x[1].multiply(t)).subtract(exp(t));
          Gradient b = x[2].add(x[3].multiply(Math.sin(t))).subtract(Math.cos(t));
          return a.square().add(b.square());
        });
  }

  private static Gradient[] biggs(Gradient[] x) {
    return each(
        13,
        i -> {
          double t = 0.1 * (i + 1);
          double y = exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t);
          Gradient model = decay(x[2], x[0], t).subtract(decay(x[3], x[1], t));
          return model.add(decay(x[5], x[4], t)).subtract(y);
        });
  }
}
