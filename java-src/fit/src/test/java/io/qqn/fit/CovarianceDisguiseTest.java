package io.qqn.fit;

import static io.qqn.fit.CovarianceTest.assertErrors;
import static io.qqn.fit.CovarianceTest.measure;

import io.qqn.Objective;
import io.qqn.Options;
import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Random sums Σ φ(aₖᵀu), with φ″(0) = 1, in random units. The Hessian at u = 0 is AᵀA. */
class CovarianceDisguiseTest {
  enum Flaw {
    NONE,
    NEAR_BOUND,
    CORRELATED,
    /** The first two variables count only by their sum. */
    SUM,
    /** They count only by a product. */
    PRODUCT
  }

  @ParameterizedTest
  @CsvSource({"NONE", "NEAR_BOUND", "CORRELATED", "SUM", "PRODUCT"})
  void errorsMatchTheDenseInverse(Flaw flaw) {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int n = 2 + random.nextInt(4);
      double[][] rows = new double[n + 3][n];
      for (double[] row : rows) {
        Arrays.setAll(row, i -> random.nextGaussian());
        row[1] = flaw == Flaw.CORRELATED ? row[0] + 1e-3 * row[1] : row[1];
      }
      double[] units = random.doubles(n, -6, 6).map(power -> Math.pow(10, power)).toArray();
      double[] x = new double[n];
      Arrays.setAll(x, i -> random.nextBoolean() ? 0 : units[i] * random.nextGaussian());
      double[] lower = new double[n];
      Arrays.setAll(lower, i -> x[i] - units[i] * (flaw == Flaw.NEAR_BOUND ? 1e-9 : 1e9));
      double factor = Math.pow(10, random.nextDouble(-12, 12));
      Objective f = disguised(rows, flaw, x, units, factor);

      double[] expected = errors(rows, flaw == Flaw.SUM || flaw == Flaw.PRODUCT);
      Arrays.setAll(expected, i -> expected[i] * units[i] / Math.sqrt(factor));
      Options options = Options.builder().lowerBounds(lower).build();
      assertErrors(measure(true, f, x, options), expected);
      assertErrors(measure(false, f, x, options), expected);
    }
  }

  private static double[] errors(double[][] rows, boolean merged) {
    int n = rows[0].length;
    int skip = merged ? 1 : 0;
    DMatrixRMaj a = CommonOps_DDRM.extract(new DMatrixRMaj(rows), 0, rows.length, skip, n);
    DMatrixRMaj inverse = CommonOps_DDRM.multTransA(a, a, null);
    CommonOps_DDRM.invert(inverse);
    double[] errors = new double[n];
    Arrays.setAll(
        errors, i -> merged && i < 2 ? Double.NaN : Math.sqrt(inverse.get(i - skip, i - skip)));
    return errors;
  }

  private static Objective disguised(
      double[][] rows, Flaw flaw, double[] centre, double[] units, double factor) {
    return (x, g) -> {
      double[] u = new double[x.length];
      Arrays.setAll(u, i -> (x[i] - centre[i]) / units[i]);
      boolean merged = flaw == Flaw.SUM || flaw == Flaw.PRODUCT;
      double bend = flaw == Flaw.PRODUCT ? 1 : 0;
      double[] chain = {1 + bend * u[1], 1 + bend * u[0]};
      if (merged) {
        u[1] += u[0] * chain[0];
        u[0] = 0;
      }
      double value = 0;
      for (int k = 0; k < rows.length; k++) {
        double r = 0;
        for (int i = 0; i < u.length; i++) {
          r += rows[k][i] * u[i];
        }
        value += k % 2 == 0 ? Math.exp(r) - r : Math.log(1 + r * r) / 2;
        double slope = k % 2 == 0 ? Math.exp(r) - 1 : r / (1 + r * r);
        for (int i = 0; i < u.length; i++) {
          g[i] += slope * rows[k][i];
        }
      }
      if (merged) {
        g[0] = g[1] * chain[0];
        g[1] *= chain[1];
      }
      Arrays.setAll(g, i -> factor * g[i] / units[i]);
      return factor * value;
    };
  }
}
