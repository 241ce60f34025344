package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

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

  /** Σ|xⱼ·∂c/∂xⱼ| for each constraint, which is about the size of the terms that it rounds. */
  final double[] terms;

  double objective;

  private final Functions functions;
  private final boolean probed;
  private final double[] slopes;
  private final double[] unused;

  Scales(Functions functions, Box box) {
    this.functions = functions;
    sizes = new Sizes(box, functions.n);
    constraints = new double[functions.count];
    reaches = new double[functions.count];
    terms = new double[functions.count];
    slopes = new double[functions.count];
    unused = new double[functions.n];
    probed =
        functions.count >= MANY
            || functions.constraints.stream().anyMatch(c -> c instanceof Constraint.Block);
  }

  /**
   * Measures at the start. A start that is tiny beside its distance from the constraints stands for
   * zero, and says nothing of the variables' sizes.
   */
  void measureFirst(Sample start) {
    measure(start);
    double[] distances = new double[constraints.length];
    Arrays.setAll(distances, i -> Math.abs(start.c[i]) / slopes[i]);
    double largest = Vectors.largest(start.x);
    if (distances.length > 0 && largest > 0 && largest < 0.01 && median(distances) > 100) {
      measure(start, Math.min(1, largest * median(distances)));
    }
  }

  /** Evaluates the sample, and measures there. */
  void measure(Sample sample) {
    measure(sample, 0);
  }

  /**
   * As {@link #measure(Sample)}, but it leaves the reaches, and so the Lagrangian, as they are.
   * Returns false if one is far too short, which makes its penalty stiffer than it seems.
   */
  boolean confirm(Sample sample) {
    double[] kept = reaches.clone();
    try {
      measure(sample);
      return IntStream.range(0, kept.length).allMatch(i -> reaches[i] < 1e3 * kept[i]);
    } finally {
      Vectors.copy(kept, reaches);
    }
  }

  private void measure(Sample sample, double leastSize) {
    sizes.takeAt(sample.x, leastSize);
    functions.evaluate(
        sample,
        (i, value, gradient) -> {
          slopes[i] = gradient == null ? Double.NaN : sizes.change(gradient);
          terms[i] = gradient == null ? Double.NaN : terms(sample.x, gradient);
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
      double scale = Math.max(Double.isFinite(slopes[i]) ? slopes[i] : 0, value);
      terms[i] = Double.isFinite(terms[i]) ? terms[i] : 0;
      constraints[i] = scale > 1e-150 ? scale : 1;
      reaches[i] =
          Math.min(constraints[i], Math.max(Math.max(reaches[i], value), 1e-7 * constraints[i]));
    }
  }

  private static double terms(double[] x, double[] gradient) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += Math.abs(gradient[j] * x[j]);
    }
    return sum;
  }

  private void probe(Sample sample) {
    RandomLines lines = new RandomLines(functions, sizes, sample);
    for (int i = 0; i < constraints.length; i++) {
      double slope = Double.isFinite(slopes[i]) ? slopes[i] : lines.slopes[i];
      slopes[i] = slope;
      terms[i] = Double.isFinite(terms[i]) ? terms[i] : lines.terms[i];
      reaches[i] = lines.curvatures[i] > slope ? slope * (slope / lines.curvatures[i]) : slope;
    }
    int first = 0;
    for (Constraint constraint : functions.constraints) {
      level(slopes, first, first + constraint.count());
      level(reaches, first, first + constraint.count());
      first += constraint.count();
    }
  }

  /** Sorts the array. */
  private static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  /** Rows near their block's median get that median: uneven penalties would slow the solver. */
  private static void level(double[] rows, int from, int to) {
    double median = median(Arrays.copyOfRange(rows, from, to));
    for (int i = from; i < to; i++) {
      rows[i] = rows[i] > median / 300 && rows[i] < 30 * median ? median : rows[i];
    }
  }
}
