package io.qqn.fit.internal.covariance;

import static io.qqn.fit.internal.covariance.Probe.SIGNIFICANT;

import io.qqn.fit.internal.Budget;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Makes the steps of a Hessian conjugate, by Cholesky's elimination with the errors carried along.
 * It pivots on the surest positive curvature while there is one. What is left is flat or falls.
 */
final class Conjugates {
  private final Hessian hessian;
  private final int m;

  /** Row k is direction k as a sum of the steps. */
  private final double[][] shares;

  /** The Hessian along the directions, and its squared errors, with each step scaled by unit. */
  private final double[][] entries;

  private final double[][] variances;
  private final double[] unit;
  private final boolean[] rises;

  /** The shares before any one-sided step was mixed in: two of those could block both sides. */
  private double[][] roomy;

  Conjugates(Hessian hessian, Budget budget) {
    this.hessian = hessian;
    m = hessian.probes.size();
    shares = new double[m][m];
    roomy = shares;
    entries = new double[m][m];
    variances = new double[m][m];
    rises = new boolean[m];
    unit = new double[m];
    Arrays.setAll(unit, k -> hessian.errors[k][k] > 0 ? 1 / Math.sqrt(hessian.errors[k][k]) : 1);
    for (int k = 0; k < m; k++) {
      shares[k][k] = unit[k];
      for (int l = 0; l < m; l++) {
        entries[k][l] = unit[k] * hessian.entries[k][l] * unit[l];
        variances[k][l] = square(unit[k] * hessian.errors[k][l] * unit[l]);
      }
    }
    if (hessian.probes.stream().anyMatch(probe -> !probe.central)) {
      eliminate(true, budget);
      roomy = Arrays.stream(shares).map(double[]::clone).toArray(double[][]::new);
    }
    eliminate(false, budget);
  }

  private void eliminate(boolean centralOnly, Budget budget) {
    for (int p = pivot(centralOnly); p >= 0; p = pivot(centralOnly)) {
      budget.checkTime();
      rises[p] = true;
      double[] factors = Vectors.times(1 / entries[p][p], entries[p]);
      for (int k = 0; k < m; k++) {
        if (!rises[k]) {
          subtract(k, p, factors);
        }
      }
    }
  }

  /** Returns −1 if there is none. A doubtful one waits for the one-sided steps. */
  private int pivot(boolean centralOnly) {
    int pivot = -1;
    double surest = centralOnly ? 100 * SIGNIFICANT : SIGNIFICANT;
    for (int k = 0; k < m; k++) {
      boolean allowed = !rises[k] && (hessian.probes.get(k).central || !centralOnly);
      if (allowed && entries[k][k] > surest * error(k, k)) {
        pivot = k;
        surest = entries[k][k] / error(k, k);
      }
    }
    return pivot;
  }

  /** Takes the pivot out of direction k. What remains between the two is error alone. */
  private void subtract(int k, int p, double[] factors) {
    Vectors.add(-factors[k], shares[p], shares[k]);
    double weight = square(factors[k]);
    double left = variances[p][k] + weight * variances[p][p];
    variances[k][k] += square(left / entries[p][p]); // all there is, if the factor is 0
    for (int l = 0; l < m; l++) {
      if (!rises[l]) {
        entries[k][l] -= factors[k] * entries[p][l];
        variances[k][l] += weight * variances[p][l] + square(factors[l]) * left;
      } else {
        variances[k][l] += l == p ? weight * variances[p][p] : weight * variances[p][l];
      }
    }
  }

  private double error(int k, int l) {
    return Math.sqrt(variances[k][l]);
  }

  boolean allRise() {
    return risers().length == m;
  }

  private int[] risers() {
    return IntStream.range(0, m).filter(k -> rises[k]).toArray();
  }

  /** Whether direction k curves down, alone or with another that does not rise. */
  private boolean falls(int k) {
    for (int l = 0; l < m; l++) {
      double hidden = k == l ? 0 : Math.sqrt(error(k, k) * error(l, l));
      if (!rises[l] && Math.abs(entries[k][l]) > SIGNIFICANT * (error(k, l) + hidden)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the largest relative error of a curvature that is positive. */
  double relativeError() {
    return Arrays.stream(risers()).mapToDouble(k -> error(k, k) / entries[k][k]).max().orElse(0);
  }

  /** Returns by what factor the curvatures of the steps cancel along a direction, at most. */
  double cancellation() {
    double most = 1;
    for (int k = 0; k < m; k++) {
      double terms = 0;
      for (int l = 0; l < m; l++) {
        terms += square(shares[k][l]) * Math.abs(hessian.entries[l][l]);
      }
      most = terms > most * size(k) ? terms / size(k) : most;
    }
    return most;
  }

  private double size(int k) {
    return Math.max(Math.abs(entries[k][k]), SIGNIFICANT * error(k, k));
  }

  /** Returns step k with the others taken out: all if that fits, and else the two-sided ones. */
  double[] step(int k, Predicate<double[]> fits) {
    double[] step = Vectors.times(1 / unit[k], inVariables(shares[k]));
    return Arrays.equals(shares[k], roomy[k]) || fits.test(step)
        ? step
        : Vectors.times(1 / unit[k], inVariables(roomy[k]));
  }

  private double[] inVariables(double[] sharesOfSteps) {
    double[] sum = new double[hessian.probes.get(0).step.length];
    for (int l = 0; l < m; l++) {
      Vectors.add(sharesOfSteps[l], hessian.probes.get(l).step, sum);
    }
    return sum;
  }

  /** Returns the length of Newton's step in standard errors, √(gᵀH⁻¹g); the least, if H is flat. */
  double newtonLength() {
    double[] slopes = slopes();
    double sum = 0;
    for (int k = 0; k < m; k++) {
      sum += slopes[k] != 0 && curvature(k) >= 0 ? square(slopes[k]) / size(k) : 0;
    }
    return Math.sqrt(sum);
  }

  /** Returns Newton's step along the directions that rise. */
  double[] newtonStep() {
    double[] slopes = slopes();
    double[] sum = new double[m];
    for (int k : risers()) {
      Vectors.add(-slopes[k] / entries[k][k], shares[k], sum);
    }
    return inVariables(sum);
  }

  private double[] slopes() {
    double[] alongSteps = hessian.probes.stream().mapToDouble(probe -> probe.slope).toArray();
    return Arrays.stream(shares).mapToDouble(row -> Vectors.dot(row, alongSteps)).toArray();
  }

  /** Returns that of direction k if it rises, 0 if it is flat, and −1 if it falls. */
  double curvature(int k) {
    return rises[k] ? entries[k][k] : falls(k) ? -1 : 0;
  }

  /**
   * Returns the directions, in the variables. One that does not rise is cleared of the variables
   * that errors alone may have put there, but never of one that is large beside its axis's step.
   */
  double[][] directions(double[] axisSteps) {
    double[][] directions = Arrays.stream(shares).map(this::inVariables).toArray(double[][]::new);
    int[] risers = risers();
    for (int k = 0; k < m; k++) {
      double[] direction = directions[k];
      double most = 0;
      for (int a = 0; a < direction.length; a++) {
        most = Math.max(most, Math.abs(direction[a]) / axisSteps[a]);
      }
      for (int a = 0; a < direction.length && !rises[k]; a++) {
        // An error e between k and p mixes e / curvature of direction p into direction k.
        double variance = 0;
        for (int p : risers) {
          variance += variances[k][p] * square(directions[p][a] / entries[p][p]);
        }
        double least = Math.min(SIGNIFICANT * Math.sqrt(variance), 0.1 * most * axisSteps[a]);
        direction[a] = Math.abs(direction[a]) < least ? 0 : direction[a];
      }
    }
    return directions;
  }

  private static double square(double x) {
    return x * x;
  }
}
