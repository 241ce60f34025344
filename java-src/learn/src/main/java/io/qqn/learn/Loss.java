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
  SQUARED_HINGE
}
