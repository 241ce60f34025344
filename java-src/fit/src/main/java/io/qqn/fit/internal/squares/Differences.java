package io.qqn.fit.internal.squares;

import static io.qqn.fit.internal.Vectors.EPSILON;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/**
 * Columns of the Jacobian from differences within the box. A step begins as a share of |x|, and is
 * then tuned to the variable: the <em>bend</em>, a second difference over a first, grows with the
 * step where curvature causes it and falls where noise does, so its least value marks a good step.
 */
final class Differences {
  private static final double CENTRAL_STEP = 6e-6;
  private static final double FORWARD_SHARE = 1 / 400.0;
  private static final double STRAIGHT_ENOUGH = 1e-4;
  private static final double LARGEST_ROUNDING = 1e-8;
  private static final int MOST_TUNINGS = 12;

  private final Evaluator evaluator;
  private final Box box;
  private final Point near;
  private final Point far;
  private final double[] candidate;
  private final double[] second;

  // What tuning has found of each variable's central step.
  private final double[] least;
  private final double[] most;
  private final boolean[] suitsForward;

  /** The norm of the rounding errors in the weighted residuals, as far as it is known. */
  private double rounding;

  /** The relative error of the last column. */
  double error;

  Differences(Evaluator evaluator) {
    this.evaluator = evaluator;
    box = evaluator.box;
    near = evaluator.newPoint();
    far = evaluator.newPoint();
    candidate = new double[evaluator.problem.count()];
    second = new double[candidate.length];
    least = new double[evaluator.n];
    most = new double[evaluator.n];
    Arrays.fill(most, Double.POSITIVE_INFINITY);
    suitsForward = new boolean[evaluator.n];
  }

  /** Writes the derivative of the weighted residuals by variable j; NaN if there is none. */
  void column(Point at, int j, boolean central, double[] column) {
    error = 0;
    if (box.fixes(j)) {
      Arrays.fill(column, 0);
      return;
    }
    rounding = EPSILON * Vectors.norm(at.weighted);
    double size = Math.abs(at.x[j]);
    double step = Math.min(Math.max(CENTRAL_STEP * size, least[j]), most[j]);
    step = Math.max(step > 0 ? step : CENTRAL_STEP, shortest(at, j));
    if (central || !suitsForward[j] || !forward(at, j, FORWARD_SHARE * step, column)) {
      tune(at, j, step, column);
    }
  }

  private static double shortest(Point at, int j) {
    return Math.max(4 * Math.ulp(at.x[j]), 1e-290);
  }

  private boolean forward(Point at, int j, double step, double[] column) {
    double moved = move(at, j, at.x[j] + step <= box.upper(j) ? step : -step, near);
    for (int i = 0; i < column.length; i++) {
      column[i] = (near.weighted[i] - at.weighted[i]) / moved;
    }
    double change = Vectors.norm(column) * Math.abs(moved);
    error = 1e-7;
    return near.finite() && change * LARGEST_ROUNDING > FORWARD_SHARE * rounding;
  }

  private void tune(Point at, int j, double first, double[] column) {
    double room = Math.max(box.upper(j) - at.x[j], at.x[j] - box.lower(j)) / 2;
    double best = Math.min(first, room);
    double bend = sample(at, j, best, column);
    // A step that changes nothing is far too short, unless the variable has no effect.
    double longest = Math.min(room, 1e12 * Math.max(1, Math.abs(at.x[j])));
    double step = best;
    while (bend == Double.MAX_VALUE && step < longest) {
      step = Math.min(longest, step < 1e-12 ? Math.sqrt(step) * 1e-3 : 1e3 * step);
      bend = sample(at, j, step, column);
      best = step;
    }
    if (step > first && !(bend < 0.1)) {
      Arrays.fill(column, 0); // flat here, whatever lies far away
      suitsForward[j] = false;
      error = 0;
      return;
    }
    double start = best;
    boolean faint =
        rounding > 0.1 * bend * best * Vectors.norm(column) || !(bend > STRAIGHT_ENOUGH);
    for (int turn = 0; turn < 2 && best == start; turn++, faint = !faint) {
      for (int k = 0; k < MOST_TUNINGS && bend > STRAIGHT_ENOUGH; k++) {
        double factor = bend < 0.1 ? 10 : 100;
        step = faint ? Math.min(room, best * factor) : Math.max(shortest(at, j), best / factor);
        double other = step == best ? bend : sample(at, j, step, candidate);
        if (!(other < bend)
            && !(step < best && bend >= 0.5 && other != Double.MAX_VALUE && k < 4)) {
          break;
        }
        best = step;
        bend = other;
        Vectors.copy(candidate, column);
      }
    }
    if (best != first) {
      least[j] = best > first ? best : 0;
      most[j] = best < first ? best : Double.POSITIVE_INFINITY;
    }
    suitsForward[j] = bend <= STRAIGHT_ENOUGH && best * FORWARD_SHARE > shortest(at, j);
    error = bend <= STRAIGHT_ENOUGH ? 1e-9 : Math.min(bend, 1);
  }

  /**
   * Writes the slope of the parabola through x and two more points, on both sides if possible.
   * Returns the bend: MAX_VALUE if nothing changed, and +∞ if no side is finite.
   */
  private double sample(Point at, int j, double step, double[] column) {
    boolean up = at.x[j] + step <= box.upper(j);
    boolean down = at.x[j] - step >= box.lower(j);
    double a = move(at, j, up ? step : -step, near);
    if (!near.finite() && up && down) {
      a = move(at, j, -step, near);
      up = false;
    }
    double b = move(at, j, up && down ? -step : 2 * a, far);
    if (!far.finite() && up && down) {
      b = move(at, j, 2 * a, far);
    }
    if (!near.finite() || !far.finite() || a == 0) {
      Arrays.fill(column, Double.NaN);
      return Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < column.length; i++) {
      double slope = (near.weighted[i] - at.weighted[i]) / a;
      second[i] = a == b ? 0 : (slope - (far.weighted[i] - at.weighted[i]) / b) * (a / (a - b));
      column[i] = slope - second[i];
    }
    double length = Vectors.norm(column);
    double bent = Vectors.norm(second);
    if (length == 0 && bent == 0) {
      return Double.MAX_VALUE;
    }
    double lost = rounding / Math.abs(a) * (STRAIGHT_ENOUGH / LARGEST_ROUNDING);
    return Math.min(Math.max(bent, lost) / length, 1e100);
  }

  /** Evaluates a neighbour, and returns how far it really lies. */
  private double move(Point at, int j, double step, Point neighbour) {
    Vectors.copy(at.x, neighbour.x);
    neighbour.x[j] += step;
    evaluator.evaluate(neighbour);
    return neighbour.x[j] - at.x[j];
  }
}
