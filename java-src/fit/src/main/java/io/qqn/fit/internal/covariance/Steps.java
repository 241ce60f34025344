package io.qqn.fit.internal.covariance;

import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.covariance.Surface.Point;
import org.jspecify.annotations.Nullable;

/**
 * Finds the step along a direction that measures the curvature best. Noise rules the error of a
 * short step and the higher derivatives that of a long one, so the search goes where it falls.
 */
final class Steps {
  /** A relative error that ends the search, and one that is not worth a finer search. */
  private static final double AMPLE = 1e-7;

  private static final double ENOUGH = 1e-6;

  /** The error of a smooth function falls by less than this over a tenth of the step. */
  private static final double SUDDEN = 1e6;

  private static final int MOST_PROBES = 8;

  private final Prober prober;
  private final FirstStep firstStep;
  private final boolean hasGradient;

  /** No step aims to change the value by more. */
  private final double ceiling;

  /** Whether the objective may have been scaled down, so that a first step is far too long. */
  private final boolean maybeFar;

  Steps(Surface surface, Point centre) {
    hasGradient = surface.hasGradient;
    prober = new Prober(surface, centre);
    firstStep = new FirstStep(surface, centre);
    ceiling = Math.max(1e3, 10 * Math.abs(centre.value()));
    maybeFar = Math.abs(centre.value()) < 1;
  }

  /** Returns the best probe along one variable, or null if no step is finite. */
  @Nullable Probe alongAxis(int a) {
    Probe first = firstProbe(firstStep.along(a), false);
    if (first == null) {
      return null;
    }
    Probe best = refine(shortenOrLengthen(first));
    if (best.isSignificant()) {
      prober.learn(a, best, best.fine || length(first.step, best) > 1);
    }
    return best;
  }

  /** Returns the best probe along direction k, which was made from an old one's step. */
  @Nullable Probe along(Conjugates conjugates, int k, Probe old) {
    double[] step = conjugates.step(k, prober::allows);
    Probe first = firstProbe(step, old.fine);
    if (first == null
        || (first.isSignificant() && first.relativeError() < 3 * old.relativeError())) {
      return first;
    }
    return refine(lengthen(step, first, 0.5));
  }

  private @Nullable Probe firstProbe(double[] step, boolean fine) {
    Probe first = null;
    for (int i = 0; i < MOST_PROBES && first == null; i++) {
      first = prober.probe(step, Math.pow(30, -i), fine);
    }
    return first;
  }

  /**
   * From afar, the rough part of a smooth function looks like noise. But below it the error falls
   * steadily, while below the stairs of rounding it vanishes at once, and with it some curvature.
   */
  private Probe shortenOrLengthen(Probe first) {
    boolean steady = false;
    int rough = 0;
    Probe lower = first;
    Probe last = first;
    for (int i = 0; i < MOST_PROBES && !isAmple(last) && !last.isRounding(); i++) {
      Probe next = prober.probe(last.step, 0.1, false);
      if (next == null || length(last.step, next) > 0.7) {
        break;
      }
      boolean worse = last.isSignificant() && !isBetter(next, last);
      rough += next.isSignificant() ? 0 : 1;
      if ((worse && (steady || !maybeFar)) || (rough > 2 && first.isSignificant())) {
        break;
      }
      double gain = last.relativeError() / next.relativeError();
      steady |= last.isSignificant() && gain > 10 && gain < SUDDEN;
      lower = isBetter(next, lower) ? next : lower;
      last = next;
    }
    if (steady) {
      return last;
    }
    Probe longer = lengthen(first.step, first, hasGradient ? 5 : 0.5);
    if (lower == first || !longer.isSignificant()) {
      return lower == first ? longer : lower;
    }
    // Either mistake loses the curvature of some terms, so if they disagree the larger is right.
    double ratio = lower.curvature * Math.pow(length(lower.step, longer), 2) / longer.curvature;
    boolean agree = Math.abs(ratio - 1) < 5 * (lower.relativeError() + longer.relativeError());
    return (agree ? isBetter(lower, longer) : ratio > 1) ? lower : longer;
  }

  /**
   * Goes on while the error of the curvature falls, as it does where noise rules.
   *
   * @param slack by what factor it may grow while no curvature is seen; the noise of a slope falls
   *     so slowly that it needs more than 1
   */
  private Probe lengthen(double[] step, Probe first, double slack) {
    Probe last = first;
    for (int i = 0; i < (last.reach == 0 ? 1 : 4) * MOST_PROBES && !isAmple(last); i++) {
      double most = Math.min(10, Math.sqrt(ceiling / last.reach));
      Probe next = most < 2 ? null : prober.probe(step, most * length(step, last), first.fine);
      if (next == null || prober.meetsWall(last, next)) {
        break;
      }
      next.poolNoise(last);
      double growth = length(last.step, next);
      boolean falls = next.error() < slack * growth * growth * last.error();
      // Up to its first stair, a staircase has no error to show.
      boolean asleep = last.reach == 0 && growth > 2;
      if (last.isSignificant() ? !isBetter(next, last) : !(falls || asleep)) {
        break;
      }
      last = next;
    }
    return last;
  }

  /** Goes on with the fine stencil and in small strides, if noise has left much of an error. */
  private Probe refine(Probe coarse) {
    if (coarse.relativeError() <= ENOUGH || coarse.relativeError() > 0.3) {
      return coarse;
    }
    Probe best = stride(coarse, 1.8);
    return length(coarse.step, best) > 2 ? best : stride(best, 0.6);
  }

  private Probe stride(Probe start, double factor) {
    Probe best = start;
    for (int i = 0; i < 4 && best.relativeError() > ENOUGH; i++) {
      Probe next = prober.probe(best.step, factor, true);
      if (next == null || !isBetter(next, best) || prober.meetsWall(best, next)) {
        break;
      }
      best = next;
    }
    return best;
  }

  /** Two one-sided steps may leave no room for their difference, so each must be more exact. */
  private static boolean isAmple(Probe probe) {
    return probe.relativeError() <= (probe.central ? AMPLE : AMPLE / 1e4);
  }

  private static boolean isBetter(@Nullable Probe probe, Probe than) {
    return probe != null && probe.isSignificant() && probe.relativeError() < than.relativeError();
  }

  /** Returns the probe's step as a multiple of another along the same direction. */
  private static double length(double[] step, Probe probe) {
    return Vectors.norm(probe.step) / Vectors.norm(step);
  }
}
