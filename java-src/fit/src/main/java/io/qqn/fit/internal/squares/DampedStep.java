package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/**
 * Minimizes ‖Aw + c‖² + λ‖Ew‖² within bounds on w, where E is diagonal, and finds the damping λ at
 * which ‖Ew‖ is the trust radius, as Moré (1978) does.
 */
final class DampedStep {
  /** A damping that only picks the shortest of many solutions. */
  private static final double TIE_BREAK = 1e-15;

  private static final int MOST_DAMPINGS = 20;

  final double[] w;

  // The caller sets these. Equal bounds keep a variable out of the step.
  final double[] lower;
  final double[] upper;
  final double[] metric;

  /** √λ. */
  private double damping;

  private double lastDamping;
  private final int n;
  private final Qr qr;
  private final boolean[] pinned;
  private final int[] moving;
  private int movingCount;
  private final double[] stacked;
  private final double[] target;
  private final double[] work;

  DampedStep(int n, int mostRows) {
    this.n = n;
    w = new double[n];
    lower = new double[n];
    upper = new double[n];
    metric = new double[n];
    qr = new Qr(mostRows + n, n);
    pinned = new boolean[n];
    moving = new int[n];
    stacked = new double[mostRows + n];
    target = new double[n];
    work = new double[n];
  }

  /** Whether the radius has shortened the step. */
  boolean damped() {
    return damping > 0;
  }

  /** Returns ‖Ev‖. */
  double length(double[] v) {
    for (int j = 0; j < n; j++) {
      work[j] = metric[j] * v[j];
    }
    return Vectors.norm(work);
  }

  void solve(Quadratic model, double radius) {
    damping = 0;
    minimize(model);
    double length = length(w);
    if (length <= 1.1 * radius) {
      return;
    }
    for (int j = 0; j < n; j++) {
      work[j] = Vectors.dot(model.columns[j], model.c) / metric[j];
    }
    double high = Math.sqrt(Vectors.norm(work) / radius);
    double low = 0;
    for (int k = 0; k < MOST_DAMPINGS && !(Math.abs(length - radius) <= 0.1 * radius); k++) {
      double next = newtonDamping(length, radius);
      if (k == 0 && lastDamping > next && lastDamping < high) {
        next = lastDamping;
      }
      damping = next > low && next < high ? next : Math.max(0.03 * high, Math.sqrt(low * high));
      minimize(model);
      length = length(w);
      if (length > radius) {
        low = damping;
      } else {
        high = damping;
      }
    }
    if (!(length <= 1.1 * radius)) {
      damping = high;
      minimize(model);
    }
    lastDamping = damping;
  }

  /** Takes Newton's step in λ on 1/‖Ew‖, which is nearly linear. */
  private double newtonDamping(double length, double radius) {
    Arrays.fill(work, 0);
    for (int k = 0; k < movingCount; k++) {
      int j = moving[k];
      work[k] = metric[j] * (metric[j] * w[j] / length);
    }
    qr.solveTransposed(work);
    return Math.sqrt(damping * damping + (length / radius - 1) / Vectors.dot(work, work));
  }

  /** An active-set method that never leaves the bounds, and lowers the model in every round. */
  private void minimize(Quadratic model) {
    for (int j = 0; j < n; j++) {
      w[j] = 0;
      target[j] = 0;
      pinned[j] = lower[j] == upper[j];
    }
    factor(model);
    cancel(model.c, target);
    if (approach(model)) {
      return;
    }
    double settled = Double.NEGATIVE_INFINITY;
    for (int round = 0; round < 10 + 3 * n; round++) {
      factor(model);
      aim(model);
      if (approach(model)) {
        double gain = gain(model, w);
        if (!(gain > settled) || !release(model)) {
          return;
        }
        settled = gain;
      }
    }
    factor(model);
  }

  private void factor(Quadratic model) {
    movingCount = 0;
    for (int j = 0; j < n; j++) {
      if (!pinned[j]) {
        moving[movingCount++] = j;
      }
    }
    if (damping == 0 && model.rows == movingCount && model.triangular) {
      for (int k = 0; k < movingCount; k++) {
        System.arraycopy(model.columns[moving[k]], 0, qr.column(k), 0, k + 1);
      }
      qr.takeAsFactored(movingCount);
      return;
    }
    for (int k = 0; k < movingCount; k++) {
      double[] column = qr.column(k);
      System.arraycopy(model.columns[moving[k]], 0, column, 0, model.rows);
      Arrays.fill(column, model.rows, column.length, 0);
      column[model.rows + k] = damping * metric[moving[k]] + TIE_BREAK;
    }
    qr.factor(model.rows + movingCount, movingCount);
  }

  /** Sets the target to the minimizer over the moving variables. */
  private void aim(Quadratic model) {
    for (int j = 0; j < n; j++) {
      target[j] = pinned[j] ? w[j] : 0;
    }
    cancel(model.rest(target), target);
  }

  /** Writes, for the moving variables, the step that the last system takes for another c. */
  void cancel(double[] c, double[] step) {
    for (int i = 0; i < stacked.length; i++) {
      stacked[i] = i < c.length ? -c[i] : 0;
    }
    qr.reflect(stacked);
    qr.solve(stacked);
    for (int k = 0; k < movingCount; k++) {
      step[moving[k]] = stacked[k];
    }
  }

  /** Goes toward the target and pins the variables that meet a bound; true if none did. */
  private boolean approach(Quadratic model) {
    double first = 1;
    for (int j = 0; j < n; j++) {
      double reach = reach(j);
      first = reach < first ? reach : first;
    }
    if (!(first < 1)) {
      Vectors.copy(target, w);
      return true;
    }
    // The path bent along the bounds is often lower than its first corner, and pins many at once.
    double share = first;
    double best = gain(model, along(first));
    for (double further = 1; further > Math.max(first, 0.01); further /= 2) {
      if (gain(model, along(further)) > best) {
        share = further;
        break;
      }
    }
    double[] reached = along(share);
    for (int j = 0; j < n; j++) {
      pinned[j] |= reach(j) <= share;
    }
    Vectors.copy(reached, w);
    return false;
  }

  /** Returns the share of the way to the target at which variable j meets a bound, or +∞. */
  private double reach(int j) {
    double bound = target[j] < lower[j] ? lower[j] : target[j] > upper[j] ? upper[j] : target[j];
    return bound == target[j] ? Double.POSITIVE_INFINITY : (bound - w[j]) / (target[j] - w[j]);
  }

  private double[] along(double share) {
    for (int j = 0; j < n; j++) {
      double bound = target[j] < lower[j] ? lower[j] : upper[j];
      work[j] = reach(j) <= share ? bound : w[j] + share * (target[j] - w[j]);
    }
    return work;
  }

  /** Frees the variables that the model would move off their bounds; true if there were any. */
  private boolean release(Quadratic model) {
    double[] rest = model.rest(w);
    boolean any = false;
    for (int j = 0; j < n; j++) {
      double weight = damping * metric[j];
      double slope = Vectors.dot(model.columns[j], rest) + weight * (weight * w[j]);
      if (pinned[j] && (slope < 0 ? w[j] < upper[j] : slope > 0 && w[j] > lower[j])) {
        pinned[j] = false;
        any = true;
      }
    }
    return any;
  }

  private double gain(Quadratic model, double[] v) {
    double gain = model.gain(v);
    for (int j = 0; j < n; j++) {
      double damped = damping * metric[j] * v[j];
      gain -= damped * damped;
    }
    return gain;
  }
}
