package io.qqn.learn.internal;

import io.qqn.learn.internal.matrix.Rows;

/**
 * A change of variables under which the solver sees centred features of like spread, while the
 * data, its sparsity and the objective stay as given. For the first layer, wⱼ = vⱼ / scaleⱼ and
 * intercept = c − Σ centreⱼ·wⱼ. Signs and zeros of weights are kept.
 *
 * <p>Feature j's weight for unit k is at {@code j * units + k}, and the intercepts follow.
 *
 * @param divide divides a value by the scale of a feature
 * @param confine returns the weight at a place to its bounds, which rounding may have crossed
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Rescaling(double[] centres, int units, Adjustment divide, Adjustment confine) {
  /** A function of a value and of where it belongs. */
  public interface Adjustment {
    double apply(double value, int index);
  }

  /** The variables that standardize these rows, for a first layer of this many units. */
  @SuppressWarnings("exports") // only this module has rows
  public static Rescaling of(Rows rows, int units, double l2) {
    int features = rows.width();
    double[] means = new double[features];
    double[] inverseScales = new double[features];
    // Moments about the first row do not cancel when a mean dwarfs its spread.
    double[] origin = rows.dense(0);
    double[] sums = new double[features];
    double[] squares = new double[features];
    int[] stored = new int[features];
    Rows.EntryVisitor accumulate =
        (j, value) -> {
          double offset = value - origin[j];
          sums[j] += offset;
          squares[j] += offset * offset;
          stored[j]++;
        };
    for (int row = 0; row < rows.count(); row++) {
      rows.forEach(row, accumulate);
    }
    for (int j = 0; j < features; j++) {
      int zeros = rows.count() - stored[j];
      double shift = (sums[j] - zeros * origin[j]) / rows.count();
      double variance = (squares[j] + zeros * origin[j] * origin[j]) / rows.count() - shift * shift;
      boolean varies = variance > 0 && Double.isFinite(variance);
      means[j] = Double.isFinite(variance) ? origin[j] + shift : 0;
      // The square of a scale is, up to the loss's curvature, the Hessian's diagonal entry.
      inverseScales[j] = 1 / (varies ? Math.sqrt(variance + l2) : Math.max(1, Math.abs(origin[j])));
    }
    return new Rescaling(means, units, (value, j) -> value * inverseScales[j], (w, i) -> w);
  }

  /** Fills x with the model's parameters at the solver's point v, and returns it. */
  public double[] parameters(double[] v, double[] x) {
    int intercepts = centres.length * units;
    System.arraycopy(v, intercepts, x, intercepts, v.length - intercepts);
    for (int j = 0; j < centres.length; j++) {
      for (int k = 0, i = j * units; k < units; k++, i++) {
        x[i] = confine.apply(divide.apply(v[i], j), i);
        x[intercepts + k] -= centres[j] * x[i];
      }
    }
    return x;
  }

  /** Turns a gradient by the parameters into the gradient by v, in place. */
  public void chain(double[] gradient) {
    int intercepts = centres.length * units;
    for (int j = 0; j < centres.length; j++) {
      for (int k = 0, i = j * units; k < units; k++, i++) {
        gradient[i] = divide.apply(gradient[i] - centres[j] * gradient[intercepts + k], j);
      }
    }
  }

  /** Turns L1 weights on the parameters into those on v, in place, and returns them. */
  public double[] l1(double[] weights) {
    for (int i = 0; i < centres.length * units; i++) {
      weights[i] = divide.apply(weights[i], i / units);
    }
    return weights;
  }
}
