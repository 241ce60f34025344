package io.qqn.twin;

import static io.qqn.twin.Arithmetic.dot;
import static io.qqn.twin.Arithmetic.largest;
import static io.qqn.twin.Arithmetic.minus;
import static io.qqn.twin.Arithmetic.norm;
import static io.qqn.twin.Arithmetic.plus;
import static io.qqn.twin.Arithmetic.positiveAndFinite;
import static io.qqn.twin.Arithmetic.sizeAlong;
import static io.qqn.twin.Arithmetic.sum;
import static io.qqn.twin.Arithmetic.vector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The L-BFGS estimate H of the inverse Hessian: recent pairs on top of H0 = gamma D. */
final class Curvature {
  /** A pair is kept if the cosine of s and y, in the metric of D, is above this. */
  private static final double LEAST_COSINE = 1e-14;

  /** A pair is skipped once less than this share of its curvature is left on the free variables. */
  private static final double LEAST_CURVATURE_SHARE = 0.1;

  private final int n;
  private final int memory;
  private final List<Pair> pairs = new ArrayList<>();
  private double[] diagonal;
  private double gamma = 1;

  Curvature(int n, int memory) {
    this.n = n;
    this.memory = memory;
    this.diagonal = vector(n, i -> 1);
  }

  boolean hasPairs() {
    return !pairs.isEmpty();
  }

  /** Returns Hv on the free variables, by the two-loop recursion. */
  double[] times(Point at, double[] v) {
    List<Pair> used = usablePairs(at);
    double[] alpha = new double[used.size()];
    double[] q = at.onFree(v);
    for (int j = used.size() - 1; j >= 0; j--) {
      Pair pair = used.get(j);
      alpha[j] = dot(pair.s, q) / pair.curvature;
      q = plus(q, -alpha[j], pair.y);
    }
    double[] r = initialTimes(q);
    for (int j = 0; j < used.size(); j++) {
      Pair pair = used.get(j);
      double beta = dot(pair.y, r) / pair.curvature;
      r = plus(r, alpha[j] - beta, pair.s);
    }
    return r;
  }

  /**
   * Estimates the step along -H0 p to where the model is lowest, but no longer than that: in the
   * metric of 1 / H0, the projection of the full step d on it, times the fourth power of their
   * cosine.
   */
  double[] cauchyStep(Point at, double[] d) {
    double[] v = initialTimes(at.p);
    double decrease = -dot(at.p, d);
    double projection = decrease / dot(at.p, v);
    double squaredCosine = projection * (gamma * decrease / inInverseMetric(d));
    double share = projection * squaredCosine * squaredCosine;
    return Arithmetic.times(share > 0 && share < 1 ? -share : -1, v);
  }

  /** Keeps the step's pair if it has curvature, with y made {@code bend} times as long. */
  void learn(Point from, Point to, double bend) {
    Pair whole = new Pair(minus(to.x, from.x), minus(to.g, from.g), 0, 1);
    Pair free = whole.restricted(to);
    double sy = free.curvature;
    double sds = inInverseMetric(free.s);
    double ydy = inDiagonalMetric(free.y);
    if (usable(sy) && sy > LEAST_COSINE * Math.sqrt(sds) * Math.sqrt(ydy)) {
      if (pairs.size() == memory) {
        pairs.remove(0);
      }
      pairs.add(new Pair(whole.s, whole.y, sy, bend));
      updateDiagonal(free, ydy / sy, sds);
      double factor = sy / (bend * inDiagonalMetric(free.y));
      gamma = usable(factor) ? factor : gamma;
    } else if (!hasPairs()) {
      forget(to);
    }
  }

  /** Forgets the pairs. The next step is down the gradient, of length 1 or enough to change x. */
  void forget(Point at) {
    double stride = Math.max(1, 1e-6 * sizeAlong(at.x, at.p));
    double entry = positiveAndFinite(stride / positiveAndFinite(norm(at.p)));
    reset(vector(n, i -> entry));
  }

  /** Forgets the pairs. The next step has length 0.01 in units of each variable's own size. */
  void forgetAndScaleBySize(Point at) {
    double sizeOfZero = 1e-12 * largest(at.x);
    if (largest(at.x) == 0) {
      forget(at);
      return;
    }
    double[] size = vector(n, i -> at.x[i] == 0 ? sizeOfZero : Math.abs(at.x[i]));
    double factor = 0.01 / positiveAndFinite(norm(vector(n, i -> size[i] * at.p[i])));
    reset(vector(n, i -> positiveAndFinite(factor * size[i] * size[i])));
  }

  void restore(double[] storedDiagonal, double storedGamma, List<Pair> stored) {
    reset(storedDiagonal);
    gamma = storedGamma;
    pairs.addAll(stored);
  }

  /** The section PAIRS of an image. The products S'Y are for the core, which keeps them. */
  void visit(Archive archive, Point at) throws IOException {
    double storedGamma = archive.number(gamma);
    archive.flag(true); // the products may be stale at the next warm start
    double[] storedDiagonal = archive.vector(diagonal);
    int count = archive.upTo(pairs.size(), memory);
    archive.upTo(0, memory - 1); // where the core's ring begins
    boolean floats = archive.flag(false);
    List<Pair> stored = new ArrayList<>();
    for (int j = 0; j < count; j++) {
      Pair pair = archive.restores() ? new Pair(diagonal, diagonal, 0, 1) : pairs.get(j);
      double[] s = archive.column(pair.s, floats);
      stored.add(new Pair(s, archive.column(pair.y, floats), pair.curvature, pair.bend));
    }
    for (int j = 0; j < count; j++) {
      Pair p = stored.get(j);
      stored.set(j, new Pair(p.s, p.y, archive.number(p.curvature), archive.number(p.bend)));
      archive.derived(j + 1, () -> products(stored, at.onFree(p.y)));
    }
    restore(storedDiagonal, storedGamma, stored);
  }

  private static double[] products(List<Pair> pairs, double[] y) {
    return vector(pairs.size(), k -> dot(pairs.get(k).s, y));
  }

  /** The pairs that keep their curvature on the free variables, oldest first. */
  private List<Pair> usablePairs(Point at) {
    List<Pair> used = new ArrayList<>();
    for (Pair pair : pairs) {
      Pair free = pair.restricted(at);
      if (free.curvature > LEAST_CURVATURE_SHARE * (pair.bend * pair.curvature)) {
        used.add(free);
      }
    }
    return used;
  }

  /** Gilbert and Lemaréchal (1989): rescale 1 / D, then take the diagonal of its BFGS update. */
  private void updateDiagonal(Pair pair, double rescale, double sds) {
    double[] old = diagonal;
    diagonal =
        vector(
            n,
            i -> {
              double bs = pair.s[i] / old[i];
              double gain = pair.y[i] * (pair.y[i] / pair.curvature);
              double entry = 1 / (rescale / old[i] + gain - bs * (bs * (rescale / sds)));
              return entry > 0 && Double.isFinite(entry) ? entry : old[i];
            });
  }

  private void reset(double[] newDiagonal) {
    pairs.clear();
    diagonal = newDiagonal;
    gamma = 1;
  }

  private double[] initialTimes(double[] v) {
    return vector(n, i -> gamma * (diagonal[i] * v[i]));
  }

  private double inDiagonalMetric(double[] y) {
    return sum(n, i -> y[i] * (diagonal[i] * y[i]));
  }

  private double inInverseMetric(double[] s) {
    return sum(n, i -> s[i] * (s[i] / diagonal[i]));
  }

  private static boolean usable(double value) {
    return value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
  }
}
