package io.qqn.fit;

import static io.qqn.fit.CovarianceTest.assertErrors;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.fit.internal.covariance.Spectrum;
import org.junit.jupiter.api.Test;

class CovarianceSpectrumTest {
  private static final double NAN = Double.NaN;

  /** Variable 1 is held, and variable 3 has that share in the weak direction of variable 0. */
  private static Covariance invert(double weakest, double share) {
    double[][] vectors = {{1, 0, share}, {0, 1, 0}, {-share, 0, 1}};
    double[] eigenvalues = {weakest, 4, 1};
    double[] scales = {1, 1e-6, 1e6};
    return new Covariance(
        Spectrum.invert(4, new int[] {0, 2, 3}, scales, eigenvalues, vectors, 1e-24, ""));
  }

  @Test
  void aTinyShareCountsButRoundingDoesNot() {
    assertErrors(invert(1e-20, 0), 1e10, NAN, 5e-7, 1e6);
    assertErrors(invert(1e-30, 1e-15), NAN, NAN, 5e-7, 1e6);
    assertThat(invert(-1e-30, 1e-10).singular()).containsExactly(0, 3);
    assertThat(invert(-1e-20, 1e-10).indefinite()).containsExactly(0, 3);
    assertThat(invert(1, 0).atBounds()).containsExactly(1);
  }
}
