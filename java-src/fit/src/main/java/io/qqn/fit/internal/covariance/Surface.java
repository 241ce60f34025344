package io.qqn.fit.internal.covariance;

import io.qqn.Objective;
import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The objective as a function of the variables that are not on a bound. It keeps to the box. */
public final class Surface {
  /** An evaluated point, in the free variables. The gradient is empty if there is none. */
  @SuppressWarnings("ArrayRecordComponent") // never modified or compared
  record Point(double[] x, double value, double[] gradient) {}

  final boolean hasGradient;
  final Budget budget;
  final double[] whole;
  final int[] free;
  private final Objective objective;
  private final Box box;

  public Surface(Objective objective, boolean hasGradient, double[] x, Box box, Budget budget) {
    this.objective = objective;
    this.hasGradient = hasGradient;
    this.whole = x;
    this.box = box;
    this.budget = budget;
    free = IntStream.range(0, x.length).filter(i -> isFree(box, i, x[i])).toArray();
  }

  /** Whether a variable is more than rounding from its bounds, with room for the least step. */
  private static boolean isFree(Box box, int i, double x) {
    double below = x - box.lower(i);
    double above = box.upper(i) - x;
    return Math.min(below, above) > 4 * Math.ulp(x) && Math.max(below, above) > 4 * grain(x);
  }

  /** Every node of a step that is a multiple of this, or of half such a step, is a double. */
  static double grain(double x) {
    return 2 * Stencil.PARTS * Math.ulp(x);
  }

  double[] start() {
    return Arrays.stream(free).mapToDouble(i -> whole[i]).toArray();
  }

  /** Returns how many times the step fits between x and the bounds; backwards if sign is −1. */
  double room(double[] x, double sign, double[] step) {
    double room = Double.POSITIVE_INFINITY;
    for (int a = 0; a < x.length; a++) {
      if (step[a] != 0) {
        double bound = sign * step[a] > 0 ? box.upper(free[a]) : box.lower(free[a]);
        room = Math.min(room, Math.abs((bound - x[a]) / step[a]));
      }
    }
    return room;
  }

  /** Evaluates at the point in the box nearest to x + share step; null if that is not finite. */
  @Nullable Point at(double[] x, double share, double[] step) {
    double[] moved = Vectors.add(share, step, x.clone());
    double[] argument = whole.clone();
    for (int a = 0; a < x.length; a++) {
      moved[a] = box.clip(free[a], moved[a]);
      argument[free[a]] = moved[a];
    }
    if (Vectors.firstNonFinite(moved) >= 0) {
      return null;
    }
    budget.spend();
    double[] written = new double[hasGradient ? whole.length : 0];
    double value = objective.evaluate(argument, written);
    double[] gradient = new double[hasGradient ? x.length : 0];
    Arrays.setAll(gradient, a -> written[free[a]]);
    return Double.isFinite(value) && Vectors.firstNonFinite(gradient) < 0
        ? new Point(moved, value, gradient)
        : null;
  }
}
