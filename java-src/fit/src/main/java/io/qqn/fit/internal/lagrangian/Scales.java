package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Box;
import java.util.Arrays;

/**
 * How much the objective and each constraint change when all variables change by their own sizes.
 * Penalties and tolerances are stated in these units, so that the caller's do not matter.
 */
final class Scales {
  /** From so many constraints on, probing them costs little beside the run. */
  private static final int MANY = 30;

  final Sizes sizes;
  final double[] constraints;

  /**
   * How much each constraint can change and stay nearly linear, up to its scale. For a short link
   * between two distant joints that is far less, and a penalty must keep the link within it.
   */
  final double[] reaches;

  double objective;

  private final Functions functions;
  private final boolean probed;
  private final double[] unused;

  Scales(Functions functions, Box box) {
    this.functions = functions;
    sizes = new Sizes(box, functions.n);
    constraints = new double[functions.count];
    reaches = new double[functions.count];
    unused = new double[functions.n];
    probed =
        functions.count >= MANY
            || functions.constraints.stream().anyMatch(c -> c instanceof Constraint.Block);
  }

  /** Evaluates the sample, and measures there. */
  void measure(Sample sample) {
    measure(sample, 0);
  }

  /** As {@link #measure(Sample)}, but no variable counts as smaller than this. */
  void measure(Sample sample, double leastSize) {
    sizes.takeAt(sample.x, leastSize);
    functions.evaluate(
        sample,
        (i, value, gradient) -> {
          constraints[i] = gradient == null ? Double.NaN : sizes.change(gradient);
          return 0;
        },
        unused);
    objective = sizes.change(functions.gradient);
    Arrays.fill(reaches, Double.POSITIVE_INFINITY);
    if (probed && sample.finite()) {
      probe(sample);
    }
    for (int i = 0; i < constraints.length; i++) {
      // Where a gradient vanishes, the value is all there is to go by.
      double value = Math.abs(sample.c[i]);
      double scale = Math.max(Double.isFinite(constraints[i]) ? constraints[i] : 0, value);
      constraints[i] = scale > 1e-150 ? scale : 1;
      reaches[i] =
          Math.min(constraints[i], Math.max(Math.max(reaches[i], value), 1e-7 * constraints[i]));
    }
  }

  private void probe(Sample sample) {
    RandomLines lines = new RandomLines(functions, sizes, sample);
    for (int i = 0; i < constraints.length; i++) {
      double slope = Double.isFinite(constraints[i]) ? constraints[i] : lines.slopes[i];
      constraints[i] = slope;
      reaches[i] = lines.curvatures[i] > slope ? slope * (slope / lines.curvatures[i]) : slope;
    }
    int first = 0;
    for (Constraint constraint : functions.constraints) {
      level(constraints, first, first + constraint.count());
      level(reaches, first, first + constraint.count());
      first += constraint.count();
    }
  }

  /** Rows near their block's median get that median: uneven penalties would slow the solver. */
  private static void level(double[] rows, int from, int to) {
    double[] sorted = Arrays.copyOfRange(rows, from, to);
    Arrays.sort(sorted);
    double median = sorted[sorted.length / 2];
    for (int i = from; i < to; i++) {
      rows[i] = rows[i] > median / 300 && rows[i] < 30 * median ? median : rows[i];
    }
  }
}
