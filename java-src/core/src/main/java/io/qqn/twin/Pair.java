package io.qqn.twin;

/** A step s and the change y of the smooth gradient over it. */
final class Pair {
  final double[] s;
  final double[] y;

  /** s'y over the variables that were free when this was made. */
  final double curvature;

  /** The curvature at the step's end over s'y. The model uses y times this. */
  final double bend;

  Pair(double[] s, double[] y, double curvature, double bend) {
    this.s = s;
    this.y = y;
    this.curvature = curvature;
    this.bend = bend;
  }

  /** This pair, bent, on the variables that are free at a point. */
  Pair restricted(Point at) {
    double[] freeS = at.onFree(s);
    double[] freeY = at.onFree(Arithmetic.times(bend, y));
    return new Pair(freeS, freeY, Arithmetic.dot(freeS, freeY), 1);
  }
}
