package io.qqn.twin;

import static io.qqn.twin.Arithmetic.dot;

import java.io.IOException;

/** An estimate H of the inverse Hessian, learned from pairs on top of H0. */
abstract sealed class Curvature permits History, Dense {
  final int n;

  /** H0. */
  Diagonal initial;

  Curvature(int n) {
    this.n = n;
    this.initial = new Diagonal(Arithmetic.vector(n, i -> 1), 1);
  }

  static Curvature of(Problem problem) {
    Sizing sizing = problem.sizing();
    return sizing.dense() ? new Dense(problem.n) : new History(problem.n, sizing);
  }

  abstract boolean hasPairs();

  /** Returns Hv on the free variables. */
  abstract double[] times(Point at, double[] v);

  /** Keeps the step's pair if it has curvature, with y made {@code bend} times as long. */
  abstract void learn(Point from, Point to, double bend);

  /** Forgets the pairs, and takes this H0. */
  abstract void forget(Point at, Diagonal guess);

  /** Takes the pairs to a point that does not follow from the last one. */
  void resume(Point at) {}

  /** Comes before each search, and may mend a model that rounding has spoilt. */
  void repair(Point at) {}

  /** The tag of the model's section of an image. */
  abstract String section();

  abstract void visit(Archive archive, Point at) throws IOException;

  /**
   * Estimates the step along -H0 p to where the model is lowest, but no longer than that: in the
   * metric of 1 / H0, the projection of the full step d on it, times the fourth power of their
   * cosine.
   */
  final double[] cauchyStep(Point at, double[] d) {
    double[] v = initial.times(at.p);
    double decrease = -dot(at.p, d);
    double projection = decrease / dot(at.p, v);
    double squaredCosine = projection * (initial.gamma * decrease / initial.inInverseMetric(d));
    double share = projection * squaredCosine * squaredCosine;
    return Arithmetic.times(share > 0 && share < 1 ? -share : -1, v);
  }
}
