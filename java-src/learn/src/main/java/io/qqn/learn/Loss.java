package io.qqn.learn;

/** What a row's scores z cost, given its label y. With two classes, s = 2y − 1 is the sign. */
public enum Loss {
  /** Least squares, ½(z − y)². With an L2 penalty this is ridge regression. */
  SQUARED,
  /** Logistic regression on two classes, ln(1 + exp(−sz)). */
  LOGISTIC,
  /** Cross-entropy, with one score for each class: ln Σ exp(zₖ) − z[y]. */
  SOFTMAX,
  /** A support vector machine on two classes, max(0, 1 − sz). It has a kink at the margin. */
  HINGE,
  /** A smooth support vector machine on two classes, max(0, 1 − sz)². */
  SQUARED_HINGE;

  /**
   * Returns the loss of the scores from {@code z[at]} on, and overwrites them with its derivatives.
   *
   * @param rounding the width over which the hinge's kink is replaced by a parabola
   */
  double evaluate(double[] z, int at, int outputs, double label, double rounding) {
    double sign = 2 * label - 1;
    return switch (this) {
      case SQUARED -> {
        z[at] -= label;
        yield 0.5 * z[at] * z[at];
      }
      case LOGISTIC -> {
        double margin = sign * z[at];
        double tail = Math.exp(-Math.abs(margin));
        z[at] = -sign * (margin > 0 ? tail : 1) / (1 + tail);
        yield Math.max(-margin, 0) + Math.log1p(tail);
      }
      case SOFTMAX -> {
        int right = at + (int) label;
        double score = z[right];
        double loss = softmax(z, at, outputs) - score;
        z[right] -= 1;
        yield loss;
      }
      case HINGE -> {
        double gap = Math.max(0, 1 - sign * z[at]);
        double slope = gap > rounding ? 1 : gap == 0 ? 0 : gap / rounding;
        z[at] = -sign * slope;
        yield slope * (gap - 0.5 * slope * rounding);
      }
      case SQUARED_HINGE -> {
        double gap = Math.max(0, 1 - sign * z[at]);
        z[at] = -2 * sign * gap;
        yield gap * gap;
      }
    };
  }

  /** Turns scores into probabilities in place, and returns ln Σ exp(zₖ). */
  static double softmax(double[] z, int at, int outputs) {
    double largest = z[at];
    for (int k = at + 1; k < at + outputs; k++) {
      largest = Math.max(largest, z[k]);
    }
    double sum = 0;
    for (int k = at; k < at + outputs; k++) {
      z[k] = Math.exp(z[k] - largest);
      sum += z[k];
    }
    double share = 1 / sum;
    for (int k = at; k < at + outputs; k++) {
      z[k] *= share;
    }
    return largest + Math.log(sum);
  }
}
