package io.qqn.fit.internal.squares;

/**
 * What a residual r adds to the value: ρ(r), which is r² near zero. The iteration minimizes the
 * squares of ±√ρ, so a robust fit is an ordinary one with other residuals.
 */
public interface Loss {
  /** Returns √ρ, with the sign of r. */
  double root(double r);

  /** Returns ψ = ρ′/2. */
  double influence(double r);

  /** Returns ψ′. */
  double curvature(double r);

  /** ρ = r² up to the scale k, and 2k|r| − k² beyond. */
  record Huber(double k) implements Loss {
    @Override
    public double root(double r) {
      double size = Math.abs(r);
      return size <= k ? r : Math.copySign(k * Math.sqrt(2 * (size / k) - 1), r);
    }

    @Override
    public double influence(double r) {
      return Math.abs(r) <= k ? r : Math.copySign(k, r);
    }

    @Override
    public double curvature(double r) {
      return Math.abs(r) <= k ? 1 : 0;
    }
  }

  /** ρ = k²·log(1 + r²/k²). */
  record Cauchy(double k) implements Loss {
    @Override
    public double root(double r) {
      double z = Math.abs(r / k);
      if (z < 1e-8) {
        return r;
      }
      return Math.copySign(k * Math.sqrt(z < 1e8 ? Math.log1p(z * z) : 2 * Math.log(z)), r);
    }

    @Override
    public double influence(double r) {
      double z = r / k;
      return Math.abs(z) < 1e8 ? r / (1 + z * z) : k / z;
    }

    @Override
    public double curvature(double r) {
      double weight = 1 / (1 + (r / k) * (r / k));
      return weight * (2 * weight - 1);
    }
  }
}
