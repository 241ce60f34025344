package io.qqn.bench.suite.problem;

import java.util.List;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.MultivariateJacobianFunction;
import org.hipparchus.util.Pair;

/** One function of Moré, Garbow and Hillstrom (1981), with its standard start. */
final class MghFunction {
  final String name;
  final Residuals residuals;
  final double[] start;

  MghFunction(String name, Residuals residuals, double... start) {
    this.name = name;
    this.residuals = residuals;
    this.start = start;
  }

  /** Returns the standard start times a factor; a zero start becomes the factor itself. */
  double[] start(int factor) {
    boolean zero = new ArrayRealVector(start).getLInfNorm() == 0;
    return Starts.of(start.length, i -> zero && factor != 1 ? factor : factor * start[i]);
  }

  /** Returns the minimizer that Levenberg–Marquardt finds from the standard start. */
  double[] minimizer() {
    MultivariateJacobianFunction model =
        x -> {
          List<Gradient> r = List.of(residuals.residuals(Formula.variables(x.toArray())));
          return new Pair<>(
              new ArrayRealVector(r.stream().mapToDouble(Gradient::getValue).toArray()),
              MatrixUtils.createRealMatrix(
                  r.stream().map(Gradient::getGradient).toArray(double[][]::new)));
        };
    return new LevenbergMarquardtOptimizer()
        .withRankingThreshold(1e-24)
        .optimize(
            new LeastSquaresBuilder()
                .model(model)
                .start(start)
                .target(new double[residuals.residuals(Formula.variables(start)).length])
                .maxEvaluations(10_000)
                .maxIterations(10_000)
                .build())
        .getPoint()
        .toArray();
  }

  /**
   * Returns a box without the minimizer. Every second variable is kept on the standard start's side
   * of it, away by a tenth of its size or of its distance from the start, whichever is more.
   */
  Box cutOff() {
    double[] best = minimizer();
    Box open = Box.open(start.length);
    double[] lower = open.lower();
    double[] upper = open.upper();
    for (int i = 0; i < start.length; i += 2) {
      double gap = 0.1 * Math.max(Math.abs(best[i]), Math.abs(start[i] - best[i]));
      if (start[i] >= best[i]) {
        lower[i] = best[i] + gap;
      } else {
        upper[i] = best[i] - gap;
      }
    }
    return new Box(lower, upper);
  }
}
