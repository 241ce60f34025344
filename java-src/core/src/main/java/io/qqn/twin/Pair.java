package io.qqn.twin;

import java.io.IOException;

/** A step s and the change y of the smooth gradient over it. */
final class Pair {
  final double[] s;
  final double[] y;

  /** s'y over the variables that were free when this was made. */
  final double curvature;

  Pair(double[] s, double[] y, double curvature) {
    this.s = s;
    this.y = y;
    this.curvature = curvature;
  }

  /** This pair on the variables that are free at a point. */
  Pair restricted(Point at) {
    double[] freeS = at.onFree(s);
    double[] freeY = at.onFree(y);
    return new Pair(freeS, freeY, Vectors.dot(freeS, freeY));
  }

  Pair visit(Archive archive) throws IOException {
    return new Pair(archive.vector(s), archive.vector(y), archive.number(curvature));
  }
}
