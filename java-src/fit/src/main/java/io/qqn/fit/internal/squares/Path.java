package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/**
 * The trial points of one iteration. The first is the Levenberg–Marquardt point d. Later ones lie
 * on QQN's curve t(1−t)·b + t²·d, which leaves along the gradient toward the Cauchy point b.
 */
final class Path {
  /** The caller's units may leave a column this many times shorter than its scale, and no more. */
  private static final double STALEST = 1e50;

  /** The step on offer, in the tangent's units and within the box. */
  final double[] w;

  private final Box box;
  private final DampedStep end;
  private final double[] leg;
  private final double[] correction;

  Path(Box box, int n, int mostRows) {
    this.box = box;
    end = new DampedStep(n, mostRows);
    w = new double[n];
    leg = new double[n];
    correction = new double[n];
  }

  /** Offers the end point within a radius, where variable j counts scalesⱼ·Δxⱼ. */
  void aim(Tangent here, GaussNewton plain, Quadratic model, double[] scales, double radius) {
    for (int j = 0; j < w.length; j++) {
      end.lower[j] = 0;
      end.upper[j] = 0;
      end.metric[j] = 1;
    }
    Point point = here.point;
    for (int k = 0; k < plain.freeCount; k++) {
      int j = plain.free[k];
      end.lower[j] = (box.lower(j) - point.x[j]) * here.lengths[j] / point.size;
      end.upper[j] = (box.upper(j) - point.x[j]) * here.lengths[j] / point.size;
      end.metric[j] = Math.min(scales[j] / here.lengths[j], STALEST);
    }
    end.solve(model, radius / point.size);
    Vectors.copy(end.w, w);
  }

  /** Whether the radius has kept the end point from the model's minimum. */
  boolean damped() {
    return end.damped();
  }

  /** Returns the step's length, over ‖r‖. */
  double length() {
    return end.length(w);
  }

  /** Offers the point of the curve that has this length, over ‖r‖. */
  void goBack(Quadratic model, double length) {
    for (int j = 0; j < w.length; j++) {
      leg[j] = -Vectors.dot(model.columns[j], model.c) / end.metric[j] / end.metric[j];
    }
    double slope = end.length(leg);
    double root = slope / Vectors.norm(model.times(leg));
    double cauchy = Math.min(root * root, end.length(end.w) / slope);
    double low = 0;
    double high = 1;
    for (int k = 0; k < 100 && high - low > 0.03 * high; k++) {
      double t = (low + high) / 2;
      for (int j = 0; j < w.length; j++) {
        double entry = t * (1 - t) * cauchy * leg[j] + t * t * end.w[j];
        w[j] = Math.max(end.lower[j], Math.min(end.upper[j], entry));
      }
      if (length() <= length) {
        low = t;
      } else {
        high = t;
      }
    }
  }

  /** Sets the point that the step leads to. */
  void place(Tangent here, Point point) {
    place(here, w, point);
  }

  /**
   * Sets the point that also cancels what a trial's residuals missed, given in the model's rows.
   * Returns false if that correction is not small beside the step.
   */
  boolean correct(Tangent here, double[] miss, Point point) {
    Arrays.fill(correction, 0);
    end.cancel(miss, correction);
    if (!(end.length(correction) < length() / 2)) {
      return false;
    }
    Vectors.add(1, w, correction);
    place(here, correction, point);
    return true;
  }

  /** A variable that reaches a bound lands exactly on it. */
  private void place(Tangent here, double[] step, Point point) {
    for (int j = 0; j < step.length; j++) {
      double x = here.point.x[j];
      if (step[j] == 0) {
        point.x[j] = x;
      } else if (step[j] <= end.lower[j] || step[j] >= end.upper[j]) {
        point.x[j] = step[j] < 0 ? box.lower(j) : box.upper(j);
      } else {
        point.x[j] = box.clip(j, x + step[j] * here.point.size / here.lengths[j]);
      }
    }
  }
}
