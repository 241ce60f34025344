package io.qqn.bench.fit.large;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.fit.Constrained;
import io.qqn.fit.ConstrainedResult;
import java.util.Arrays;
import java.util.Random;
import org.hipparchus.util.MathArrays;

/**
 * Minimizes ½wᵀΣw − μᵀw over weights from 0 to 1 that sum to one, from equal weights. Σ = BBᵀ + D
 * has a market and nine other factors.
 *
 * <p>The returns μ are those that make a random w* optimal: μ = Σw* + rate − shortfall, where only
 * assets that w* leaves out fall short. Σ is positive definite, so there is no other minimizer.
 */
final class Portfolio implements Task {
  private static final int FACTORS = 10;
  private static final double SHARE_HELD = 0.3;
  private static final double RATE = 0.02;

  private final double[][] loadings;
  private final double[] variances;
  private final double[] returns;
  private final double[] best;

  Portfolio(int n) {
    Random random = new Random(1);
    loadings = new double[FACTORS][n];
    Arrays.setAll(loadings[0], i -> 0.16 * (1 + 0.3 * random.nextGaussian()));
    for (int k = 1; k < FACTORS; k++) {
      Arrays.setAll(loadings[k], i -> 0.05 * random.nextGaussian());
    }
    variances = random.doubles(n, 0.1, 0.5).map(deviation -> deviation * deviation).toArray();
    double[] amounts =
        random.doubles(n).map(u -> u < SHARE_HELD ? random.nextExponential() : 0).toArray();
    best = MathArrays.normalizeArray(amounts, 1);
    returns = new double[n];
    covarianceTimes(best, returns);
    for (int i = 0; i < n; i++) {
      // Shortfalls as small as a held asset's own risk make it hard to tell which to leave out.
      double risk = variances[i] / (SHARE_HELD * n);
      returns[i] += RATE - (best[i] > 0 ? 0 : risk * random.nextExponential());
    }
  }

  @Override
  public double evaluate(double[] w, double[] gradient) {
    covarianceTimes(w, gradient);
    double value = 0;
    for (int i = 0; i < w.length; i++) {
      value += w[i] * (gradient[i] / 2 - returns[i]);
      gradient[i] -= returns[i];
    }
    return value;
  }

  private void covarianceTimes(double[] w, double[] product) {
    Arrays.setAll(product, i -> variances[i] * w[i]);
    for (double[] factor : loadings) {
      double exposure = 0;
      for (int i = 0; i < w.length; i++) {
        exposure += factor[i] * w[i];
      }
      for (int i = 0; i < w.length; i++) {
        product[i] += exposure * factor[i];
      }
    }
  }

  @Override
  public ConstrainedResult solve(Objective counted, Options.Builder options) {
    double[] start = new double[best.length];
    Arrays.fill(start, 1.0 / start.length);
    return Constrained.of(counted)
        .equalToZero(
            (w, gradient) -> {
              Arrays.fill(gradient, 1);
              return Arrays.stream(w).sum() - 1;
            })
        .minimize(start, options.bounds(0, 1).build());
  }

  @Override
  public double violation(double[] w) {
    var weights = Arrays.stream(w).summaryStatistics();
    double outside = Math.max(-weights.getMin(), weights.getMax() - 1);
    return Math.max(outside, Math.abs(weights.getSum() - 1));
  }

  @Override
  public double[] minimizer() {
    return best.clone();
  }
}
