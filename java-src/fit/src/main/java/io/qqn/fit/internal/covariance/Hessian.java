package io.qqn.fit.internal.covariance;

import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.covariance.Probe.Estimate;
import io.qqn.fit.internal.covariance.Surface.Point;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Hessian in a basis of steps, sₖᵀHsₗ, with the error of each entry. */
final class Hessian {
  final List<Probe> probes;
  final double[][] entries;
  final double[][] errors;

  private Hessian(List<Probe> probes) {
    this.probes = probes;
    entries = new double[probes.size()][probes.size()];
    errors = new double[probes.size()][probes.size()];
  }

  /** Completes the diagonal that the probes give. Returns null if an entry cannot be measured. */
  static @Nullable Hessian of(Surface surface, Point centre, List<Probe> probes) {
    Hessian hessian = new Hessian(probes);
    for (int k = 0; k < probes.size(); k++) {
      surface.budget.checkTime();
      Probe p = probes.get(k);
      hessian.set(k, k, new Estimate(p.curvature, p.doubt()));
      for (int l = 0; l < k; l++) {
        Probe q = probes.get(l);
        Estimate entry = surface.hasGradient ? bySlopes(p, q) : byValues(surface, centre, p, q);
        if (entry == null) {
          return null;
        }
        hessian.set(
            k, l, Math.abs(entry.value()) < entry.error() ? new Estimate(0, entry.error()) : entry);
      }
    }
    return hessian;
  }

  private void set(int k, int l, Estimate entry) {
    entries[k][l] = entry.value();
    entries[l][k] = entry.value();
    errors[k][l] = entry.error();
    errors[l][k] = entry.error();
  }

  /** Takes the better of the two differences, each at least as noisy as the slope it follows. */
  private static Estimate bySlopes(Probe p, Probe q) {
    Estimate one = p.across(q.step);
    Estimate other = q.across(p.step);
    return new Estimate(one.value(), Math.max(one.error(), q.error()))
        .orBetter(new Estimate(other.value(), Math.max(other.error(), p.error())));
  }

  /** If one step changes the value far more, its errors swamp the other: then they are matched. */
  private static @Nullable Estimate byValues(Surface surface, Point centre, Probe p, Probe q) {
    if (p.reach < q.reach) {
      return byValues(surface, centre, q, p);
    }
    Estimate entry = null;
    for (double share = 0.5; entry == null && share > 1e-3; share /= 4) {
      entry = between(surface, centre, p, share, q, share);
    }
    double ratio = Math.sqrt(Math.max(q.reach, FirstStep.LEAST_CHANGE) / p.reach);
    if (entry == null || !(ratio < 0.1) || entry.error() < 1e-7 * ratio * p.reach) {
      return entry;
    }
    entry = entry.orBetter(between(surface, centre, p, 0.5, q, 0.5 / ratio));
    for (int a = 0; a < p.step.length; a++) {
      if (p.step[a] != 0 && Math.abs(ratio * p.step[a]) < Surface.grain(centre.x()[a])) {
        return entry;
      }
    }
    return entry.orBetter(between(surface, centre, p, ratio / 2, q, 0.5));
  }

  /** The curvature along a p + b q is a² pᵀHp + 2ab pᵀHq + b² qᵀHq. */
  private static @Nullable Estimate between(
      Surface surface, Point centre, Probe p, double a, Probe q, double b) {
    Probe sum =
        Probe.of(
            surface, centre, Vectors.add(b, q.step, Vectors.times(a, p.step)), p.fine || q.fine);
    if (sum == null) {
      return null;
    }
    sum.knowNoise(Math.max(p.knownNoise(), q.knownNoise()));
    return new Estimate(
        (sum.curvature - a * a * p.curvature - b * b * q.curvature) / (2 * a * b),
        (sum.error() + a * a * p.error() + b * b * q.error()) / (2 * a * b));
  }
}
