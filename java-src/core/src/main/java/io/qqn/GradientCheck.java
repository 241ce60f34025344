package io.qqn;

import io.qqn.internal.differences.Gradient;
import io.qqn.internal.differences.Neighbourhood;
import io.qqn.internal.settings.Checks;
import io.qqn.internal.settings.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;

/** An objective's gradient compared with finite differences. Immutable. */
public final class GradientCheck {
  private static final double TOLERANCE = 1e-4;
  private static final int ENTRIES_KEPT = 5;

  /**
   * One variable's derivative, as given by the objective and as estimated from its values. The
   * error is their relative difference beyond the estimate's own uncertainty, and infinite if
   * either is not finite.
   */
  public record Entry(int index, double given, double estimated, double error) {}

  private final List<Entry> worst;

  GradientCheck(Objective objective, double[] x, Limits limits) {
    int n = x.length;
    double[] given = new double[n];
    double value = objective.evaluate(x.clone(), given);
    if (!Double.isFinite(value)) {
      throw Checks.refusal("the value at x", value, "finite");
    }
    double[] ignored = new double[n];
    Neighbourhood around =
        new Neighbourhood(
            n,
            moved -> {
              Arrays.fill(ignored, 0);
              return objective.evaluate(moved, ignored);
            });
    System.arraycopy(x, 0, around.x, 0, n);
    around.value = value;
    around.limits = limits;
    Gradient estimate = new Gradient(n);
    estimate.estimateEach(around);
    List<Entry> worst = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      double estimated = limits.lower(i) == limits.upper(i) ? given[i] : estimate.slopes[i];
      worst.add(new Entry(i, given[i], estimated, error(given[i], estimated, estimate.margin(i))));
      worst.sort(Comparator.comparingDouble(Entry::error).reversed());
      if (worst.size() > ENTRIES_KEPT) {
        worst.remove(ENTRIES_KEPT);
      }
    }
    this.worst = List.copyOf(worst);
  }

  private static double error(double given, double estimated, double uncertainty) {
    double excess = Math.abs(given - estimated) - uncertainty;
    if (!Double.isFinite(excess)) {
      return Double.POSITIVE_INFINITY;
    }
    return excess <= 0 ? 0 : excess / Math.max(Math.abs(given), Math.abs(estimated));
  }

  /** {@return whether every entry's error is at most 1e-4} */
  public boolean passed() {
    return worstError() <= TOLERANCE;
  }

  /** {@return the largest error} */
  public double worstError() {
    return worst.get(0).error();
  }

  /** {@return up to five entries with the largest errors, the worst first} */
  public List<Entry> worst() {
    return worst;
  }

  /** Gives the verdict, and the entries that fail. */
  @Override
  public String toString() {
    Formatter text = new Formatter(Locale.ROOT);
    if (passed()) {
      return text.format("The gradient looks right: worst error %.1e.", worstError()).toString();
    }
    text.format("The gradient looks wrong:");
    for (Entry entry : worst) {
      if (entry.error() > TOLERANCE) {
        text.format(
            "%n  gradient[%d] = %.6g, but the value changes at %.6g",
            entry.index(), entry.given(), entry.estimated());
      }
    }
    return text.toString();
  }
}
