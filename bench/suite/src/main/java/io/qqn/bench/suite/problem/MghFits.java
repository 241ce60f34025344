package io.qqn.bench.suite.problem;

import static io.qqn.bench.suite.problem.Residuals.decay;
import static io.qqn.bench.suite.problem.Residuals.each;
import static io.qqn.bench.suite.problem.Residuals.sum;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;

/** The Moré–Garbow–Hillstrom functions that fit a published table of data. */
final class MghFits {
  private static final double[] BARD = {
    .14, .18, .22, .25, .29, .32, .35, .39, .37, .58, .73, .96, 1.34, 2.1, 4.39
  };

  /** From the peak outward; the table is symmetric. */
  private static final double[] GAUSSIAN = {.3989, .3521, .242, .1295, .054, .0175, .0044, .0009};

  private static final double[] MEYER = {
    34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307,
    2872
  };
  private static final double[] KOWALIK_U = {4, 2, 1, .5, .25, .167, .125, .1, .0833, .0714, .0625};
  private static final double[] KOWALIK_Y = {
    .1957, .1947, .1735, .16, .0844, .0627, .0456, .0342, .0323, .0235, .0246
  };
  private static final double[] OSBORNE_1 = {
    .844, .908, .932, .936, .925, .908, .881, .85, .818, .784, .751, .718, .685, .658, .628, .603,
    .58, .558, .538, .522, .506, .49, .478, .467, .457, .448, .438, .431, .424, .42, .414, .411,
    .406
  };
  private static final double[] OSBORNE_2 = {
    1.366, 1.191, 1.112, 1.013, .991, .885, .831, .847, .786, .725, .746, .679, .608, .655, .616,
    .606, .602, .626, .651, .724, .649, .649, .694, .644, .624, .661, .612, .558, .533, .495, .5,
    .423, .395, .375, .372, .391, .396, .405, .428, .429, .523, .562, .607, .653, .672, .708, .633,
    .668, .645, .632, .591, .559, .597, .625, .739, .71, .729, .72, .636, .581, .428, .292, .162,
    .098, .054
  };

  private MghFits() {}

  static List<MghFunction> all() {
    return List.of(
        new MghFunction("Bard", MghFits::bard, 1, 1, 1),
        new MghFunction("Gaussian", MghFits::gaussian, 0.4, 1, 0),
        new MghFunction("Meyer", MghFits::meyer, 0.02, 4000, 250),
        new MghFunction("Kowalik-Osborne", MghFits::kowalikOsborne, 0.25, 0.39, 0.415, 0.39),
        new MghFunction("Osborne 1", MghFits::osborne1, 0.5, 1.5, -1, 0.01, 0.02),
        new MghFunction(
            "Osborne 2", MghFits::osborne2, 1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5));
  }

  private static Gradient[] bard(Gradient[] x) {
    return each(
        BARD.length,
        i -> {
          Gradient divisor = x[1].multiply(15 - i).add(x[2].multiply(Math.min(i + 1, 15 - i)));
          return x[0].add(divisor.reciprocal().multiply(i + 1)).subtract(BARD[i]);
        });
  }

  private static Gradient[] gaussian(Gradient[] x) {
    return each(
        15,
        i -> peak(x[0], x[1].divide(2), x[2], (7 - i) / 2.0).subtract(GAUSSIAN[Math.abs(7 - i)]));
  }

  private static Gradient[] meyer(Gradient[] x) {
    return each(MEYER.length, i -> NistModels.meyer(x, 50 + 5 * i).subtract(MEYER[i]));
  }

  private static Gradient[] kowalikOsborne(Gradient[] x) {
    return each(KOWALIK_U.length, i -> NistModels.kowalik(x, KOWALIK_U[i]).subtract(KOWALIK_Y[i]));
  }

  private static Gradient[] osborne1(Gradient[] x) {
    return each(OSBORNE_1.length, i -> NistModels.osborne(x, 10 * i).subtract(OSBORNE_1[i]));
  }

  private static Gradient[] osborne2(Gradient[] x) {
    return each(
        OSBORNE_2.length,
        i ->
            decay(x[0], x[4], i / 10.0)
                .add(sum(3, k -> peak(x[1 + k], x[5 + k], x[8 + k], i / 10.0)))
                .subtract(OSBORNE_2[i]));
  }

  private static Gradient peak(Gradient height, Gradient sharpness, Gradient center, double t) {
    return height.multiply(center.subtract(t).square().multiply(sharpness).negate().exp());
  }
}
