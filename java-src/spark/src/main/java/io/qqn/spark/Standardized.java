package io.qqn.spark;

/**
 * The solver's variables z, in which the features are centred and of one scale. The driver maps
 * them to parameters, wⱼ = zⱼ/sⱼ and b = c − Σ mⱼwⱼ, so the rows stay as they are, and sparse.
 *
 * <p>Both vectors hold feature j's weight for output k at {@code j * outputs + k}, and then the
 * intercepts.
 */
final class Standardized {
  private final int outputs;
  private final int intercepts;
  private final boolean fitIntercept;
  private final Box box;
  private final double[] centres;

  /** Zero for a feature that can add nothing to the model, whose weight is held. */
  private final double[] spreads;

  /** What multiplies a feature's weight in the penalties. */
  private final double[] penalties;

  Standardized(Moments moments, LinearSpec spec, int outputs, Box box) {
    this.outputs = outputs;
    this.box = box;
    int features = moments.features();
    intercepts = features * outputs;
    fitIntercept = spec.fitIntercept();
    centres = new double[features];
    spreads = new double[features];
    penalties = new double[features];
    // Centring would turn a bound on an intercept into a constraint on all the weights.
    boolean centred = fitIntercept && !box.boundsFrom(intercepts);
    for (int j = 0; j < features; j++) {
      double deviation = moments.deviation(j);
      if (!Double.isFinite(deviation)) {
        throw new IllegalArgumentException(
            "the variance of feature " + j + " overflows; scale it, or the weights, down");
      }
      centres[j] = centred ? moments.mean(j) : 0;
      penalties[j] = spec.standardization() ? deviation : 1;
      double spread = Math.hypot(deviation, moments.mean(j) - centres[j]);
      // The root of the Hessian's diagonal, for a loss whose own curvature is 1.
      spreads[j] = spread == 0 ? 0 : Math.hypot(spread, Math.sqrt(spec.l2()) * penalties[j]);
    }
  }

  double penalty(int feature) {
    return penalties[feature];
  }

  void toParameters(double[] z, double[] parameters) {
    for (int k = 0; k < outputs; k++) {
      parameters[intercepts + k] = fitIntercept ? z[intercepts + k] : 0;
    }
    for (int j = 0; j < spreads.length; j++) {
      for (int k = 0, i = j * outputs; k < outputs; k++, i++) {
        parameters[i] = box.clamp(i, spreads[j] == 0 ? 0 : z[i] / spreads[j]);
        parameters[intercepts + k] -= centres[j] * parameters[i];
      }
    }
  }

  /** Turns a gradient by the parameters into the gradient by z, in place. */
  void chain(double[] gradient) {
    for (int j = 0; j < spreads.length; j++) {
      for (int k = 0, i = j * outputs; k < outputs; k++, i++) {
        double slope = gradient[i] - centres[j] * gradient[intercepts + k];
        gradient[i] = spreads[j] == 0 ? 0 : slope / spreads[j];
      }
    }
    for (int k = 0; !fitIntercept && k < outputs; k++) {
      gradient[intercepts + k] = 0;
    }
  }

  /** The bounds on z. */
  Box box() {
    Box scaled = new Box(intercepts + outputs);
    for (int i = 0; i < scaled.lower.length; i++) {
      double spread = i < intercepts ? spreads[i / outputs] : 1;
      if (spread > 0) {
        scaled.lower[i] = box.lower[i] * spread;
        scaled.upper[i] = box.upper[i] * spread;
      }
    }
    return scaled;
  }

  /** The L1 weights on z. */
  double[] l1(double l1) {
    double[] weights = new double[intercepts + outputs];
    for (int i = 0; i < intercepts; i++) {
      int j = i / outputs;
      weights[i] = spreads[j] == 0 ? 0 : l1 * penalties[j] / spreads[j];
    }
    return weights;
  }
}
