package io.qqn.twin;

import static io.qqn.twin.Vectors.dot;
import static io.qqn.twin.Vectors.largest;
import static io.qqn.twin.Vectors.minus;
import static io.qqn.twin.Vectors.norm;
import static io.qqn.twin.Vectors.plus;
import static io.qqn.twin.Vectors.positiveAndFinite;
import static io.qqn.twin.Vectors.sizeAlong;
import static io.qqn.twin.Vectors.sum;
import static io.qqn.twin.Vectors.vector;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The L-BFGS estimate H of the inverse Hessian: recent pairs on top of H0 = gamma D. */
final class Model {
  /** A pair is kept if the cosine of s and y, in the metric of D, is above this. */
  private static final double LEAST_COSINE = 1e-14;

  /** A pair is skipped once less than this share of its curvature is left on the free variables. */
  private static final double LEAST_CURVATURE_SHARE = 1e-3;

  /** The model behind the gradient leg uses this many of the newest pairs. */
  private static final int LEG_PAIRS = 10;

  private final int n;
  private final int memory;
  private final List<Pair> pairs = new ArrayList<>();
  private double[] diagonal;
  private double gamma = 1;

  Model(int n, int memory) {
    this.n = n;
    this.memory = memory;
    this.diagonal = vector(n, i -> 1);
  }

  boolean hasPairs() {
    return !pairs.isEmpty();
  }

  /** Returns Hv on the free variables, by the two-loop recursion. */
  double[] times(Point at, double[] v) {
    List<Pair> used = newest(memory, at);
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

  /** The step along -v, v = H0 p, to where the model is lowest, but no longer than v. */
  double[] cauchyStep(Point at) {
    double[] v = initialTimes(at.p);
    List<Pair> used = newest(LEG_PAIRS, at);
    List<double[]> bs = new ArrayList<>();
    for (Pair pair : used) {
      bs.add(hessianTimes(used, bs, pair.s));
    }
    double share = dot(at.p, v) / dot(v, hessianTimes(used, bs, v));
    return Vectors.times(share > 0 && share < 1 ? -share : -1, v);
  }

  /** Keeps the step's pair if it has curvature. */
  void learn(Point from, Point to) {
    Pair whole = new Pair(minus(to.x, from.x), minus(to.g, from.g), 0);
    Pair free = whole.restricted(to);
    double sy = free.curvature;
    double sds = sum(n, i -> free.s[i] * (free.s[i] / diagonal[i]));
    double ydy = inDiagonalMetric(free.y);
    if (usable(sy) && sy > LEAST_COSINE * Math.sqrt(sds) * Math.sqrt(ydy)) {
      if (pairs.size() == memory) {
        pairs.remove(0);
      }
      pairs.add(new Pair(whole.s, whole.y, sy));
      updateDiagonal(free, ydy / sy, sds);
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
    double least = 1e-12 * largest(at.x);
    if (largest(at.x) == 0) {
      forget(at);
      return;
    }
    double[] size = vector(n, i -> Math.max(Math.abs(at.x[i]), least));
    double factor = 0.01 / positiveAndFinite(norm(vector(n, i -> size[i] * at.p[i])));
    reset(vector(n, i -> positiveAndFinite(factor * size[i] * size[i])));
  }

  void visit(Archive archive) throws IOException {
    diagonal = archive.vector(diagonal);
    gamma = archive.number(gamma);
    int count = archive.upTo(pairs.size(), memory);
    for (int j = 0; j < count; j++) {
      if (j == pairs.size()) {
        pairs.add(new Pair(diagonal, diagonal, 0));
      }
      pairs.set(j, pairs.get(j).visit(archive));
    }
  }

  /** Those of the newest pairs that keep their curvature on the free variables, oldest first. */
  private List<Pair> newest(int count, Point at) {
    List<Pair> used = new ArrayList<>();
    for (Pair pair : pairs.subList(Math.max(0, pairs.size() - count), pairs.size())) {
      Pair free = pair.restricted(at);
      if (free.curvature > LEAST_CURVATURE_SHARE * pair.curvature) {
        used.add(free);
      }
    }
    return used;
  }

  /**
   * Returns Bu for B = 1 / H0 after one BFGS update, B + yy'/s'y - Bss'B/s'Bs, for each product Bs
   * known so far.
   */
  private double[] hessianTimes(List<Pair> used, List<double[]> bs, double[] u) {
    double[] product = vector(n, i -> u[i] / (gamma * diagonal[i]));
    for (int j = 0; j < bs.size(); j++) {
      Pair pair = used.get(j);
      double sbs = dot(pair.s, bs.get(j));
      if (sbs > 0) {
        product = plus(product, dot(pair.y, u) / pair.curvature, pair.y);
        product = plus(product, -dot(bs.get(j), u) / sbs, bs.get(j));
      }
    }
    return product;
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
    double factor = pair.curvature / inDiagonalMetric(pair.y);
    gamma = usable(factor) ? factor : gamma;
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

  private static boolean usable(double value) {
    return value >= Double.MIN_NORMAL && value <= Double.MAX_VALUE;
  }
}
