package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/**
 * Chooses the steps of differences. A step begins as a share of |x|, and is then tuned to its
 * variable: the bend that {@link Neighbours} find grows with the step where curvature causes it and
 * falls where noise does, so its least value marks a good step.
 */
final class Differences {
  /** A bend that needs no tuning, and the relative error that it stands for. */
  static final double STRAIGHT = 1e-4;

  private static final double SMOOTH_ERROR = 1e-8;
  private static final double LINEAR = 1e-13;

  /** Above this bend, nothing can be told about where a better step lies. */
  static final double SATURATED = 0.03;

  /** Above this one, a column is no more than a jump or a stair. */
  private static final double ROUGH = 0.5;

  private static final double CENTRAL_STEP = 6e-6;
  private static final double FORWARD_SHARE = 1 / 400.0;

  final Neighbours neighbours;

  // Of the last column.
  double error;
  double step;
  private double bend;

  /** The greatest norm that the residuals have had. */
  private double largest;

  private final Box box;
  private final double[] candidate;

  // What tuning has found out about each variable.
  private final double[] shortest;
  private final double[] longest;
  private final double[] lengths;
  private final boolean[] suitsForward;

  Differences(Evaluator evaluator) {
    box = evaluator.box;
    neighbours = new Neighbours(evaluator);
    candidate = new double[evaluator.problem.count()];
    shortest = new double[evaluator.n];
    longest = new double[evaluator.n];
    Arrays.fill(longest, Double.POSITIVE_INFINITY);
    lengths = new double[evaluator.n];
    suitsForward = new boolean[evaluator.n];
  }

  /** Writes the derivative of the weighted residuals by variable j; NaN if there is none. */
  void column(Point at, int j, boolean central, double[] column) {
    error = SMOOTH_ERROR;
    if (box.fixes(j)) {
      Arrays.fill(column, 0);
      return;
    }
    double usual = Math.min(Math.max(CENTRAL_STEP * Math.abs(at.x[j]), shortest[j]), longest[j]);
    step = allowed(at, j, usual > 0 ? usual : CENTRAL_STEP);
    if (central || !suitsForward[j] || !forward(at, j, column)) {
      tune(at, j, column);
    }
    lengths[j] = error <= STRAIGHT && Vectors.firstNonFinite(column) < 0 ? Vectors.norm(column) : 0;
  }

  /**
   * Improves the last column with a very long step, if the residuals are linear in its variable. It
   * is then right to rounding, as a polynomial in large numbers needs.
   */
  void sharpen(Point at, int j, double[] column) {
    if (lengths[j] == 0) {
      return;
    }
    double longer = allowed(at, j, 0.1 * terms(at) / lengths[j]);
    if (longer > step && neighbours.central(at, j, longer, candidate) < LINEAR) {
      // A wave on a trend looks straight from afar too, but has another slope.
      Vectors.add(-1, candidate, column);
      boolean same = Vectors.norm(column) < STRAIGHT * lengths[j];
      Vectors.add(1, candidate, column);
      if (same) {
        Vectors.copy(candidate, column);
        error = LINEAR / 10;
      }
    }
  }

  private boolean forward(Point at, int j, double[] column) {
    double shorter = allowed(at, j, FORWARD_SHARE * step);
    neighbours.forward(at, j, shorter, column);
    return Vectors.firstNonFinite(column) < 0 && rounding(at, shorter, column) < 1e-5;
  }

  private void tune(Point at, int j, double[] column) {
    double first = step;
    bend = neighbours.central(at, j, step, column);
    largest = Math.max(largest, Vectors.norm(at.weighted));
    double change = step * Vectors.norm(column);
    if (bend < SATURATED && change > largest && largest > 0) {
      // Seen from so far, a wave on a trend looks straight.
      step = allowed(at, j, 1e-3 * step * (largest / change));
      bend = neighbours.central(at, j, step, column);
    }
    boolean flat = bend == Neighbours.FLAT;
    boolean informative =
        bend < SATURATED || (!flat && scan(at, j, false, column)) || scan(at, j, true, column);
    if (!informative && flat && !(bend < ROUGH)) {
      Arrays.fill(column, 0); // whatever lies far away
      suitsForward[j] = false;
      return;
    }
    if (informative) {
      polish(at, j, column);
    }
    if (step != first && bend < ROUGH) {
      shortest[j] = step > first ? step : 0;
      longest[j] = step < first ? step : Double.POSITIVE_INFINITY;
    }
    suitsForward[j] = bend <= STRAIGHT;
    error = bend <= STRAIGHT ? SMOOTH_ERROR : Math.min(bend, 1);
  }

  /**
   * Strides in one direction until the bend says something, and returns whether it came to that.
   */
  private boolean scan(Point at, int j, boolean longer, double[] column) {
    double tried = step;
    double found = bend;
    for (int k = 0; k < 16 && !(found < SATURATED); k++) {
      double stride = found < ROUGH ? 5 : 100;
      double wanted = longer ? tried * stride : tried / stride;
      if (found == Neighbours.FLAT) {
        // A variable that is nearly zero by chance has given a step that is far too short.
        wanted = longer ? Math.max(1e3 * tried, 1e-3 * Math.sqrt(tried)) : tried;
      }
      double next = allowed(at, j, wanted);
      if (next == tried) {
        return false;
      }
      tried = next;
      found = neighbours.central(at, j, tried, candidate);
      if (found < bend && (found < ROUGH || bend == Double.POSITIVE_INFINITY)) {
        adopt(tried, found, column);
      }
    }
    return found < SATURATED;
  }

  /** Lengthens the step while noise rules the bend, or else shortens it while curvature does. */
  private void polish(Point at, int j, double[] column) {
    double start = step;
    boolean improving = true;
    while (improving && (bend > STRAIGHT || rounding(at, step, column) > 1e-9)) {
      improving = improves(at, j, 10, column);
    }
    improving = step == start;
    while (improving && bend > STRAIGHT) {
      improving = improves(at, j, 0.1, column);
    }
  }

  private boolean improves(Point at, int j, double factor, double[] column) {
    double next = allowed(at, j, factor * step);
    double found = next == step ? bend : neighbours.central(at, j, next, candidate);
    boolean better = found < bend;
    if (better) {
      adopt(next, found, column);
    }
    return better;
  }

  private void adopt(double nextStep, double nextBend, double[] column) {
    step = nextStep;
    bend = nextBend;
    Vectors.copy(candidate, column);
  }

  /** Returns the nearest step that changes the variable, and leaves room for two in the box. */
  double allowed(Point at, int j, double wanted) {
    double x = at.x[j];
    double room = Math.max(box.upper(j) - x, x - box.lower(j));
    double most =
        Math.min(room > 8 * Math.ulp(x) ? room / 2 : room, 1e16 * Math.max(1, Math.abs(x)));
    return Math.min(most, Math.max(wanted, Math.max(16 * Math.ulp(x), 1e-290)));
  }

  /** Returns the error that the rounding of the residuals' terms may cause in a column. */
  private double rounding(Point at, double length, double[] column) {
    return Vectors.EPSILON * terms(at) / (length * Vectors.norm(column));
  }

  private double terms(Point at) {
    double terms = Vectors.norm(at.weighted);
    for (int j = 0; j < lengths.length; j++) {
      terms += lengths[j] * Math.abs(at.x[j]);
    }
    return terms;
  }
}
