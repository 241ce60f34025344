package io.qqn.bench.suite.problem;

import static io.qqn.bench.suite.problem.Residuals.decay;
import static io.qqn.bench.suite.problem.Residuals.sum;

import org.hipparchus.analysis.differentiation.Gradient;

/** The regression models of NIST's Statistical Reference Datasets. */
final class NistModels {
  private NistModels() {}

  /** Returns the residual of parameters b on one row: the response, then the predictors. */
  static Gradient residual(String dataset, Gradient[] b, double[] row) {
    if (dataset.equals("Nelson")) {
      return b[0].subtract(decay(b[1], b[2], row[2]).multiply(row[1])).subtract(Math.log(row[0]));
    }
    return predict(dataset, b, row[1]).subtract(row[0]);
  }

  private static Gradient predict(String dataset, Gradient[] b, double x) {
    return switch (dataset) {
      case "Bennett5" -> b[0].multiply(b[1].add(x).pow(b[2].reciprocal().negate()));
      case "BoxBOD", "Misra1a" -> b[0].multiply(b[1].multiply(-x).expm1()).negate();
      case "Chwirut1", "Chwirut2" -> b[0].multiply(-x).exp().divide(b[1].add(b[2].multiply(x)));
      case "DanWood" -> b[0].multiply(Gradient.pow(x, b[1]));
      case "ENSO" ->
          b[0].add(cycle(b[0].newInstance(12), b[1], b[2], x))
              .add(cycle(b[3], b[4], b[5], x))
              .add(cycle(b[6], b[7], b[8], x));
      case "Eckerle4" -> b[0].divide(b[1]).multiply(spread(b[2], b[1], x).divide(2).exp());
      case "Gauss1", "Gauss2", "Gauss3" ->
          decay(b[0], b[1], x)
              .add(b[2].multiply(spread(b[3], b[4], x).exp()))
              .add(b[5].multiply(spread(b[6], b[7], x).exp()));
      case "Hahn1", "Kirby2", "Thurber" -> rational(b, x);
      case "Lanczos1", "Lanczos2", "Lanczos3" -> sum(3, k -> decay(b[2 * k], b[2 * k + 1], x));
      case "MGH09" -> kowalik(b, x);
      case "MGH10" -> meyer(b, x);
      case "MGH17" -> osborne(b, x);
      case "Misra1b" -> saturation(b, x / 2, 2);
      case "Misra1c" -> saturation(b, 2 * x, 0.5);
      case "Misra1d" -> saturation(b, x, 1);
      case "Rat42" -> b[0].divide(logisticDivisor(b, x));
      case "Rat43" -> b[0].divide(logisticDivisor(b, x).pow(b[3].reciprocal()));
      case "Roszman1" ->
          b[0].subtract(b[1].multiply(x)).add(b[2].divide(b[3].subtract(x)).atan().divide(Math.PI));
      default -> throw new IllegalArgumentException(dataset + " is not one of NIST's datasets");
    };
  }

  static Gradient kowalik(Gradient[] b, double x) {
    return b[0].multiply(b[1].add(x).multiply(x)).divide(b[2].add(x).multiply(x).add(b[3]));
  }

  static Gradient meyer(Gradient[] b, double x) {
    return b[0].multiply(b[1].divide(b[2].add(x)).exp());
  }

  static Gradient osborne(Gradient[] b, double x) {
    return b[0].add(decay(b[1], b[3], x)).add(decay(b[2], b[4], x));
  }

  private static Gradient cycle(Gradient period, Gradient cosine, Gradient sine, double x) {
    Gradient angle = period.reciprocal().multiply(2 * Math.PI * x);
    return cosine.multiply(angle.cos()).add(sine.multiply(angle.sin()));
  }

  private static Gradient spread(Gradient center, Gradient width, double x) {
    return center.subtract(x).divide(width).square().negate();
  }

  private static Gradient rational(Gradient[] b, double x) {
    int degree = b.length / 2;
    Gradient numerator = b[degree];
    Gradient divisor = b[0].newInstance(0);
    for (int k = degree; k > 0; k--) {
      numerator = numerator.multiply(x).add(b[k - 1]);
      divisor = divisor.add(b[degree + k]).multiply(x);
    }
    return numerator.divide(divisor.add(1));
  }

  private static Gradient saturation(Gradient[] b, double x, double power) {
    return b[0].subtract(b[0].multiply(b[1].multiply(x).add(1).pow(-power)));
  }

  private static Gradient logisticDivisor(Gradient[] b, double x) {
    return b[1].subtract(b[2].multiply(x)).exp().add(1);
  }
}
