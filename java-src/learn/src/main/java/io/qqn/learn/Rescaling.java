package io.qqn.learn;

/**
 * A change of variables under which the solver sees centred features of like spread, while the
 * data, its sparsity and the objective stay as given. For the first layer, wⱼ = vⱼ / scaleⱼ and
 * intercept = c − Σ meanⱼ·wⱼ. Signs and zeros of weights are kept.
 */
final class Rescaling {
  private final Layout layout;
  private final double[] means;
  private final double[] inverseScales;

  Rescaling(Model model, Dataset data, double l2) {
    int features = data.features();
    layout = model.layout(features);
    means = new double[features];
    inverseScales = new double[features];
    // Moments about the first row do not cancel when a mean dwarfs its spread.
    double[] origin = data.row(0);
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
    for (int row = 0; row < data.rows(); row++) {
      data.matrix().forEach(row, accumulate);
    }
    for (int j = 0; j < features; j++) {
      int zeros = data.rows() - stored[j];
      double shift = (sums[j] - zeros * origin[j]) / data.rows();
      double variance = (squares[j] + zeros * origin[j] * origin[j]) / data.rows() - shift * shift;
      boolean varies = variance > 0 && Double.isFinite(variance);
      means[j] = Double.isFinite(variance) ? origin[j] + shift : 0;
      // The square of a scale is, up to the loss's curvature, the Hessian's diagonal entry.
      inverseScales[j] = 1 / (varies ? Math.sqrt(variance + l2) : Math.max(1, Math.abs(origin[j])));
    }
  }

  /** The model's parameters at the solver's point v. */
  double[] parameters(double[] v, double[] x) {
    int units = layout.outputs(0);
    int intercepts = layout.intercepts(0);
    System.arraycopy(v, intercepts, x, intercepts, v.length - intercepts);
    for (int j = 0; j < means.length; j++) {
      for (int k = 0; k < units; k++) {
        x[j * units + k] = v[j * units + k] * inverseScales[j];
        x[intercepts + k] -= means[j] * x[j * units + k];
      }
    }
    return x;
  }

  /** The L1 weights in the solver's variables. */
  double[] l1(double l1) {
    double[] weights = layout.filled(l1, 0);
    for (int i = 0; i < layout.intercepts(0); i++) {
      weights[i] *= inverseScales[i / layout.outputs(0)];
    }
    return weights;
  }

  /** The objective as a function of the solver's variables. */
  RowMean apply(RowMean objective) {
    double[] x = new double[layout.size()];
    return new RowMean() {
      @Override
      public int rows() {
        return objective.rows();
      }

      @Override
      public double evaluate(double[] v, double[] gradient, int[] rows, int from, int to) {
        double value = objective.evaluate(parameters(v, x), gradient, rows, from, to);
        chain(gradient);
        return value;
      }
    };
  }

  private void chain(double[] gradient) {
    int units = layout.outputs(0);
    int intercepts = layout.intercepts(0);
    for (int j = 0; j < means.length; j++) {
      for (int k = 0; k < units; k++) {
        int i = j * units + k;
        gradient[i] = (gradient[i] - means[j] * gradient[intercepts + k]) * inverseScales[j];
      }
    }
  }
}
