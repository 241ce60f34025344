package io.qqn.fit;

import io.qqn.fit.internal.covariance.Spread;

/** The covariance of estimated parameters. */
public final class Covariance {
  private final Spread spread;

  Covariance(Spread spread) {
    this.spread = spread;
  }

  /** {@return the roots of the matrix's diagonal, with NaN for a variable that has no variance} */
  public double[] standardErrors() {
    double[] errors = new double[spread.matrix().length];
    java.util.Arrays.setAll(errors, i -> Math.sqrt(spread.matrix()[i][i]));
    return errors;
  }
}
