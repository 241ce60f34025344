package io.qqn.fit.internal.covariance;

import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.covariance.Surface.Point;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Makes probes at one point, with errors no smaller than what is known of the axes implies. */
final class Prober {
  /** Rounding alone can cancel all but this share of Σ Hᵢᵢ sᵢ², or fake as much. */
  private static final double CANCELLATION = Vectors.EPSILON / 2;

  private final Surface surface;
  private final Point centre;

  /** The roots of |Hᵢᵢ|, once they are known. */
  private final double[] stiffness;

  /** The noise that was found along each axis: in the value, or else in its slope. */
  private final double[] noises;

  Prober(Surface surface, Point centre) {
    this.surface = surface;
    this.centre = centre;
    stiffness = new double[centre.x().length];
    noises = new double[stiffness.length];
  }

  /** Remembers the best probe along axis a, and whether noise rules its error. */
  void learn(int a, Probe best, boolean noisy) {
    double length = Math.abs(best.step[a]);
    stiffness[a] = Math.sqrt(Math.abs(best.curvature)) / length;
    if (noisy) {
      best.knowNoise(best.noise() / 2);
      noises[a] = best.knownNoise() / (surface.hasGradient ? length : 1);
    }
  }

  /** Whether a longer step lost a side to NaN. Near such a wall a function is seldom smooth. */
  boolean meetsWall(Probe shorter, Probe longer) {
    return shorter.central && !longer.central && surface.room(centre.x(), -1, longer.step) >= 1;
  }

  /** Whether there is room for the step on one side, and the objective is finite there. */
  boolean allows(double[] step) {
    return DoubleStream.of(2, -2)
        .anyMatch(
            share ->
                surface.room(centre.x(), share, step) > 2
                    && surface.at(centre.x(), share, step) != null);
  }

  /** Returns how many times the step fits into the box, on the wider side. */
  private double room(double[] step) {
    return Math.max(surface.room(centre.x(), 1, step), surface.room(centre.x(), -1, step));
  }

  /** Probes with about that multiple of the step, cut to the box and rounded to exact nodes. */
  @Nullable Probe probe(double[] step, double length, boolean fine) {
    double[] x = centre.x();
    double least = Double.POSITIVE_INFINITY;
    for (int a = 0; a < x.length; a++) {
      least = Math.min(least, 2 * Surface.grain(x[a]) / Math.abs(step[a]));
    }
    double[] exact = Vectors.times(Math.min(Math.max(length, least), 0.99 * room(step)), step);
    double terms = 0;
    double noise = 0;
    for (int a = 0; a < x.length; a++) {
      double grain = Surface.grain(Math.abs(x[a]) + Math.abs(exact[a]));
      double size = Math.abs(exact[a]) - Math.abs(exact[a]) % grain;
      size = Math.abs(step[a]) > grain / 2 ? Math.max(size, grain) : size;
      exact[a] = Math.copySign(size, step[a]);
      terms += Math.pow(stiffness[a] * size, 2);
      noise = Math.max(noise, noises[a] * (surface.hasGradient ? size : Math.signum(size)));
    }
    Probe probe = Probe.of(surface, centre, exact, fine);
    if (probe != null) {
      probe.knowNoise(noise);
      probe.raiseError(CANCELLATION * terms);
    }
    return probe;
  }
}
