package io.qqn.bench.fit.judge;

import io.qqn.Objective;
import io.qqn.bench.fit.problem.Program;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;

/**
 * Karush, Kuhn and Tucker's condition at a feasible point: ∇f + Σ λᵢ∇cᵢ = 0 for some λ ≥ 0 on the
 * active constraints cᵢ ≤ 0. An equality is two of those. Each variable is measured in max(1, |x|).
 */
final class Stationarity {
  private static final double ACTIVE = 1e-6;
  private static final double TOLERANCE = 1e-5;

  private final double[] x;
  private final RealVector units;
  private final List<RealVector> normals = new ArrayList<>();

  private Stationarity(double[] x) {
    this.x = x;
    units = new ArrayRealVector(x).map(entry -> Math.max(1, Math.abs(entry)));
  }

  static boolean holds(Program program, double[] x) {
    Stationarity point = new Stationarity(x);
    for (Objective equality : program.equalities()) {
      RealVector slope = point.slope(equality);
      point.addIfActive(0, slope);
      point.addIfActive(0, slope.mapMultiply(-1));
    }
    for (Objective inequality : program.inequalities()) {
      point.addIfActive(inequality.evaluate(x, new double[x.length]), point.slope(inequality));
    }
    for (int i = 0; i < x.length; i++) {
      RealVector axis = new ArrayRealVector(x.length);
      axis.setEntry(i, point.units.getEntry(i));
      point.addIfActive(x[i] - program.upper()[i], axis);
      point.addIfActive(program.lower()[i] - x[i], axis.mapMultiply(-1));
    }
    double size = Math.max(1, Math.abs(program.value(x)));
    return point.remainder(point.slope(program.objective())) <= TOLERANCE * size;
  }

  private RealVector slope(Objective function) {
    double[] gradient = new double[x.length];
    function.evaluate(x, gradient);
    return units.ebeMultiply(new ArrayRealVector(gradient));
  }

  private void addIfActive(double value, RealVector slope) {
    if (slope.getNorm() > 0 && value >= -ACTIVE * slope.getNorm()) {
      normals.add(slope.unitVector());
    }
  }

  /** Returns ‖gradient + Σ λᵢ normalᵢ‖ by least squares, dropping normals until every λᵢ ≥ 0. */
  private double remainder(RealVector gradient) {
    while (!normals.isEmpty()) {
      double[][] rows = normals.stream().map(RealVector::toArray).toArray(double[][]::new);
      RealMatrix columns = MatrixUtils.createRealMatrix(rows).transpose();
      RealVector multipliers =
          new SingularValueDecomposition(columns).getSolver().solve(gradient.mapMultiply(-1));
      if (multipliers.getMinValue() < 0) {
        normals.remove(multipliers.getMinIndex());
      } else if (multipliers.getMaxValue() > 1e4 * gradient.getNorm()) {
        // Near a cusp, as in problem 13, huge multiples of two normals can cancel any gradient.
        normals.remove(multipliers.getMaxIndex());
      } else {
        return gradient.add(columns.operate(multipliers)).getNorm();
      }
    }
    return gradient.getNorm();
  }
}
