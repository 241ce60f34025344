package io.qqn.fit.internal.squares;

import io.qqn.fit.LeastSquares;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/** Makes every call of the caller's functions, and keeps the lowest point that it has seen. */
final class Evaluator {
  final Problem problem;
  final Box box;
  final Budget budget;
  final double[] start;
  final int n;
  final Point lowest;

  private final double[] argument;
  private final double[][] ownRows;

  /** The caller may put rows of its own here, which must not be cleared. */
  private final double[][] rows;

  Evaluator(Problem problem, Box box, Budget budget, double[] start) {
    this.problem = problem;
    this.box = box;
    this.budget = budget;
    this.start = start;
    n = start.length;
    lowest = newPoint();
    argument = new double[n];
    ownRows = new double[problem.jacobian() == null ? 0 : problem.count()][];
    Arrays.setAll(ownRows, i -> new double[n]);
    rows = new double[ownRows.length][];
  }

  Point newPoint() {
    return new Point(problem, n);
  }

  /** Moves the point into the box, and evaluates it there. */
  void evaluate(Point point) {
    glance(point);
    if (point.size < lowest.size) {
      lowest.copyFrom(point);
    }
  }

  /** As {@link #evaluate}, for a point that only serves a difference and is never the answer. */
  void glance(Point point) {
    point.size = Double.POSITIVE_INFINITY;
    budget.spend();
    if (Vectors.firstNonFinite(box.project(point.x)) >= 0) {
      return;
    }
    Vectors.copy(point.x, argument);
    Arrays.fill(point.weighted, 0);
    problem.residuals().evaluate(argument, point.weighted);
    problem.weigh(point.weighted);
    Loss loss = problem.loss();
    for (int i = 0; loss != null && i < point.r.length; i++) {
      point.r[i] = loss.root(point.weighted[i]);
    }
    double size = Vectors.norm(point.r);
    point.size = Double.isNaN(size) ? Double.POSITIVE_INFINITY : size;
  }

  /** Writes the columns of the weighted residuals' Jacobian. A fixed variable's is zero. */
  void differentiate(LeastSquares.Jacobian jacobian, Point point, double[][] columns) {
    Vectors.copy(point.x, argument);
    System.arraycopy(ownRows, 0, rows, 0, rows.length);
    jacobian.evaluate(argument, rows);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      if (row == null || row.length != n) {
        throw new IllegalArgumentException(
            "the Jacobian set rows[%s] to %s, but it must have %s entries"
                .formatted(i, row == null ? "null" : row.length + " entries", n));
      }
    }
    for (int j = 0; j < n; j++) {
      double[] column = columns[j];
      for (int i = 0; i < rows.length; i++) {
        column[i] = rows[i][j];
        ownRows[i][j] = 0;
      }
      if (box.fixes(j)) {
        Arrays.fill(columns[j], 0);
      }
      problem.weigh(columns[j]);
    }
  }
}
