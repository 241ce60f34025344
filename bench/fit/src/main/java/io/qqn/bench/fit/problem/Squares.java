package io.qqn.bench.fit.problem;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * A sum of squares to minimize from one start.
 *
 * @param name as in tables
 * @param count the number of residuals
 * @param residuals given x, fills them in
 * @param jacobian given x, fills in rows[i][j] = ∂rᵢ/∂xⱼ
 * @param start inside the bounds
 * @param lower the lower bounds, infinite where there is none
 * @param upper the upper bounds, likewise
 */
@SuppressWarnings("ArrayRecordComponent") // Solvers take arrays, and problems are never compared.
public record Squares(
    String name,
    int count,
    BiConsumer<double[], double[]> residuals,
    BiConsumer<double[], double[][]> jacobian,
    double[] start,
    double[] lower,
    double[] upper) {

  /** Returns the sum of squares at x. */
  public double value(double[] x) {
    return evaluate(x, new double[x.length]);
  }

  /** Returns the sum of squares at x, and fills in its gradient 2Jᵀr. */
  public double evaluate(double[] x, double[] gradient) {
    double[] r = new double[count];
    double[][] rows = new double[count][x.length];
    residuals.accept(x, r);
    jacobian.accept(x, rows);
    Arrays.fill(gradient, 0);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += r[i] * r[i];
      for (int j = 0; j < x.length; j++) {
        gradient[j] += 2 * r[i] * rows[i][j];
      }
    }
    return sum;
  }

  @Override
  public String toString() {
    return name;
  }
}
