package io.qqn.fit.internal.squares;

import static io.qqn.fit.internal.Vectors.EPSILON;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;

/**
 * The Jacobian at a point, as columns of length 1 and their lengths. So nothing built on it has
 * units: a step is wⱼ = lengthⱼ·Δxⱼ/‖r‖, and a gain is a share of the value.
 */
final class Tangent {
  /** Any shorter column counts as zero, since its inverse would overflow. */
  private static final double SHORTEST = 1e-300;

  final Point point;
  final double[][] columns;
  final double[] lengths;

  /** Between each column and the residuals. The gradient is 2·cosine·length·‖r‖. */
  final double[] cosines;

  /** The relative error of each column: rounding, or what differences add. */
  final double[] errors;

  /** The largest of them. */
  double error;

  private final Problem problem;
  private final double[] terms;
  private boolean termsKnown;
  private double rounding;

  Tangent(Problem problem, int n) {
    this.problem = problem;
    point = new Point(problem, n);
    columns = new double[n][];
    for (int j = 0; j < n; j++) {
      columns[j] = new double[problem.count()];
    }
    lengths = new double[n];
    errors = new double[n];
    cosines = new double[n];
    terms = new double[problem.count()];
  }

  /**
   * Takes over once the columns hold the weighted residuals' Jacobian; false if it is not finite.
   */
  boolean normalize() {
    error = 0;
    termsKnown = false;
    if (problem.loss() != null) {
      for (int i = 0; i < terms.length; i++) {
        double slope = lossSlope(i);
        for (double[] column : columns) {
          column[i] *= slope;
        }
      }
    }
    double sum = 0;
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double length = Vectors.norm(column);
      if (!Double.isFinite(length)) {
        return false;
      }
      lengths[j] = length < SHORTEST ? 0 : length;
      double unit = length < SHORTEST ? 0 : 1 / length;
      for (int i = 0; i < column.length; i++) {
        column[i] *= unit;
      }
      cosines[j] = point.size == 0 ? 0 : Vectors.dot(column, point.r) / point.size;
      sum += lengths[j] * Math.abs(point.x[j]);
      error = errors[j] > error && lengths[j] > 0 ? errors[j] : error;
    }
    rounding = EPSILON * (1 + sum / point.size);
    return true;
  }

  /** Returns the derivative of rᵢ by the weighted residual. */
  double lossSlope(int i) {
    Loss loss = problem.loss();
    return loss == null || point.r[i] == 0 ? 1 : loss.influence(point.weighted[i]) / point.r[i];
  }

  /** Whether differences have met noise, a kink or a jump, so that no ending may rest on them. */
  boolean rough() {
    return error > Differences.STRAIGHT;
  }

  boolean held(Box box, int j) {
    return box.holds(j, point.x[j], cosines[j]);
  }

  /** Returns the largest entry of the value's projected gradient. */
  double gradientNorm(Box box) {
    double largest = 0;
    for (int j = 0; j < lengths.length; j++) {
      largest = Math.max(largest, held(box, j) ? 0 : Math.abs(cosines[j]) * lengths[j]);
    }
    return 2 * largest * point.size;
  }

  /** Returns a quick bound on the norm of the residuals' rounding errors, as a share of ‖r‖. */
  double rounding() {
    return rounding;
  }

  /** Returns the rounding error of the residuals' product with a vector, as a share of ‖r‖. */
  double roundingAlong(double[] vector) {
    if (!termsKnown) {
      addUpTerms();
    }
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += Math.abs(vector[i]) * terms[i];
    }
    return EPSILON * sum / point.size;
  }

  /** Returns a gain that rounding can hide or fake. */
  double valueRounding() {
    return 4 * roundingAlong(point.r) / point.size;
  }

  /** The terms that make up residual i are about as large as |rᵢ| + Σⱼ|Jᵢⱼxⱼ|. */
  private void addUpTerms() {
    for (int i = 0; i < terms.length; i++) {
      terms[i] = Math.abs(point.r[i]);
    }
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      double factor = lengths[j] * Math.abs(point.x[j]);
      for (int i = 0; i < terms.length; i++) {
        terms[i] += factor * Math.abs(column[i]);
      }
    }
    termsKnown = true;
  }

  /** Writes the step w that leads to another point. */
  void stepTo(Point other, double[] step) {
    for (int j = 0; j < step.length; j++) {
      step[j] = lengths[j] * (other.x[j] - point.x[j]) / point.size;
    }
  }

  /** Writes (r₊ − r − J·Δx)/‖r‖ for the point that a step leads to, and returns its norm. */
  double miss(Point other, double[] step, double[] miss) {
    double unit = 1 / point.size;
    for (int i = 0; i < miss.length; i++) {
      miss[i] = (other.r[i] - point.r[i]) * unit;
    }
    for (int j = 0; j < step.length; j++) {
      Vectors.add(-step[j], columns[j], miss);
    }
    return Vectors.norm(miss);
  }
}
