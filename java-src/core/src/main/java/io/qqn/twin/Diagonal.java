package io.qqn.twin;

import static io.qqn.twin.Arithmetic.largest;
import static io.qqn.twin.Arithmetic.norm;
import static io.qqn.twin.Arithmetic.positiveAndFinite;
import static io.qqn.twin.Arithmetic.sizeAlong;
import static io.qqn.twin.Arithmetic.sum;
import static io.qqn.twin.Arithmetic.usable;
import static io.qqn.twin.Arithmetic.vector;

/** The initial inverse Hessian H0 = gamma D, which every model builds on. Immutable. */
final class Diagonal {
  /** A pair is kept if the cosine of s and y, in the metric of D, is above this. */
  private static final double LEAST_COSINE = 1e-14;

  /** The largest share of the way to s / y that an entry goes, */
  private static final double MOST_SHARE = 0.3;

  /** and the square of the most by which that lengthens it. */
  private static final double MOST_GROWTH = 1.5;

  /** Gamma lies above s'y / y'Dy by the secant of s and y, but at most by this. */
  private static final double MOST_BOLDNESS = 1.5;

  /** From this many variables on, the first step may be as long as they are large. */
  private static final double MANY_VARIABLES = 48;

  final double[] entries;
  final double gamma;

  Diagonal(double[] entries, double gamma) {
    this.entries = entries;
    this.gamma = gamma;
  }

  /** Gives a step down the gradient, of length 1 or enough to change x. */
  static Diagonal uniform(Point at) {
    return ofLength(at, 1);
  }

  /** At the start a positive value hints at the way to go: as on a parabola that falls to zero. */
  static Diagonal first(Point at) {
    if (!(at.value > 0)) {
      return uniform(at);
    }
    double most = Math.max(1, Math.min(1, at.x.length / MANY_VARIABLES) * sizeAlong(at.x, at.p));
    return ofLength(at, Arithmetic.clamp(2 * at.value / norm(at.p), 1e-6 * most, most));
  }

  private static Diagonal ofLength(Point at, double length) {
    double stride = Math.max(length, 1e-6 * sizeAlong(at.x, at.p));
    double entry = positiveAndFinite(stride / positiveAndFinite(norm(at.p)));
    return new Diagonal(vector(at.x.length, i -> entry), 1);
  }

  /** Raises each entry of H0 to at least that of {@code least}. */
  Diagonal stretched(double[] least) {
    return new Diagonal(
        vector(least.length, i -> positiveAndFinite(Math.max(gamma * entries[i], least[i]))), 1);
  }

  /** Returns H0 v. */
  double[] times(double[] v) {
    return vector(v.length, i -> gamma * (entries[i] * v[i]));
  }

  boolean admits(Pair pair) {
    double least = LEAST_COSINE * Math.sqrt(inInverseMetric(pair.s)) * Math.sqrt(inMetric(pair.y));
    return usable(pair.curvature) && pair.curvature > least;
  }

  /**
   * Gilbert and Lemaréchal (1989): rescale 1 / D, then take the diagonal of its BFGS update. That
   * moves a typical entry by about one part in {@code variables}, so each also goes a share of the
   * way to s / y: the more, the more their signs agree and the less their sizes overlap.
   */
  Diagonal updated(Pair pair, int variables, double bend) {
    double[] s = pair.s;
    double[] y = pair.y;
    double sds = inInverseMetric(s);
    double ydy = inMetric(y);
    double rescale = ydy / pair.curvature;
    double lengths = Math.sqrt(sds) * Math.sqrt(ydy);
    double absolute = sum(s.length, i -> Math.abs(s[i] * y[i]));
    double agreement = StrictMath.pow(pair.curvature / absolute, 4);
    double overlap = absolute / lengths / (0.64 + 0.3 * agreement);
    double share =
        variables == 0 ? 0 : agreement * Arithmetic.clamp((1 - overlap) / 2, 0, MOST_SHARE);
    double[] next = new double[s.length];
    for (int i = 0; i < next.length; i++) {
      double ofS = s[i] * (s[i] / entries[i]) / sds;
      double ofY = y[i] * (entries[i] * y[i]) / ydy;
      double toSecant =
          (1 - share + share * variables * ofS) / (1 - share + share * variables * ofY);
      double entry =
          entries[i] / (rescale * (1 + ofY - ofS)) * Math.sqrt(Math.min(toSecant, MOST_GROWTH));
      next[i] = entry > 0 && Double.isFinite(entry) ? entry : entries[i];
    }
    double factor =
        Math.min(MOST_BOLDNESS * pair.curvature, lengths)
            / (bend * new Diagonal(next, 1).inMetric(y));
    return new Diagonal(next, usable(factor) ? factor : gamma);
  }

  /** Returns s's / D. */
  double inInverseMetric(double[] s) {
    return sum(s.length, i -> s[i] * (s[i] / entries[i]));
  }

  /** A power of two near the geometric middle of the entries' range. */
  double unit() {
    double smallest = 1 / largest(entries.length, i -> 1 / entries[i]);
    return Arithmetic.powerOfTwoNear(Math.sqrt(smallest) * Math.sqrt(largest(entries)));
  }

  private double inMetric(double[] y) {
    return sum(y.length, i -> y[i] * (entries[i] * y[i]));
  }
}
