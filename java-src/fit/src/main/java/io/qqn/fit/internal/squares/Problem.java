package io.qqn.fit.internal.squares;

import io.qqn.fit.LeastSquares;
import org.jspecify.annotations.Nullable;

/** What is to be fitted. Without a loss the residuals are squared. */
@SuppressWarnings("ArrayRecordComponent") // never modified or compared
public record Problem(
    int count,
    LeastSquares.Residuals residuals,
    LeastSquares.@Nullable Jacobian jacobian,
    double @Nullable [] rootWeights,
    @Nullable Loss loss) {

  /** Whether residual i has a weight above zero. */
  boolean counts(int i) {
    return rootWeights == null || rootWeights[i] > 0;
  }

  /** Applies the weights to a number for each residual. A weight of zero hides even NaN. */
  void weigh(double[] each) {
    for (int i = 0; rootWeights != null && i < count; i++) {
      each[i] = rootWeights[i] == 0 ? 0 : rootWeights[i] * each[i];
    }
  }
}
