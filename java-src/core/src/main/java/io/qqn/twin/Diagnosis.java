package io.qqn.twin;

import static io.qqn.bindings.QqnCore.QQN_STATUS_PRECISION_LIMIT;
import static io.qqn.bindings.QqnCore.QQN_STATUS_STALLED;
import static io.qqn.bindings.QqnCore.QQN_STATUS_WRONG_GRADIENT;
import static io.qqn.twin.Vectors.EPSILON;
import static io.qqn.twin.Vectors.clamp;
import static io.qqn.twin.Vectors.largest;
import static io.qqn.twin.Vectors.norm;
import static io.qqn.twin.Vectors.sizeAlong;
import static io.qqn.twin.Vectors.times;
import static io.qqn.twin.Vectors.vector;

import java.io.IOException;
import java.util.Arrays;

/**
 * Says why a run makes no progress, from probes down the gradient of falling lengths. A wrong
 * gradient misses the change of f in proportion to the length; rounding misses it by about the same
 * amount at every length.
 */
final class Diagnosis {
  /** The lengths of the probes, as shares of the variables' size. */
  private static final double[] SHARES = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8};

  private static final int SHORTEST = SHARES.length - 1;

  /** A decrease or a step within this many roundings is lost. */
  private static final double ROUNDINGS = 16;

  private final Point from;
  private final double[] downhill;
  private final double size;
  private final Sample[] probes = new Sample[SHARES.length];
  private int current;

  Diagnosis(Point from, double startSize) {
    this.from = from;
    double steepest = largest(from.p);
    double[] way = vector(from.p.length, i -> steepest > 0 ? -from.p[i] / steepest : 1);
    downhill = times(1 / norm(way), way);
    // Near the origin x says nothing of its scale, but the start does.
    double least = 0.01 * (startSize > 0 ? Math.min(1, startSize) : 1);
    size = Math.max(least, sizeAlong(from.x, downhill));
    Arrays.fill(probes, Sample.ORIGIN);
  }

  double[] nextProbe() {
    return from.moved(times(SHARES[current] * size, downhill));
  }

  /** Takes that probe, evaluated, and tells whether another is wanted. */
  boolean record(Point probe) {
    probes[current] = from.sample(SHARES[current], probe);
    if (current == SHORTEST) {
      return false;
    }
    current++;
    return true;
  }

  /** A wrong gradient, if three probes in a row miss by the same amount per unit length. */
  Outcome gradientFault() {
    for (int k = SHORTEST; k >= 2; k--) {
      double miss = miss(probes[k]);
      if (alike(miss(probes[k - 1]), miss, 2) && alike(miss(probes[k - 2]), miss, 2)) {
        double length = SHARES[k] * size;
        return new Outcome(
            QQN_STATUS_WRONG_GRADIENT, probes[k].change() / length, probes[k].predicted() / length);
      }
    }
    return Outcome.NONE;
  }

  /** The limit of precision if what is left to gain down the gradient is lost in rounding. */
  Outcome precisionOrStall() {
    // The lowest point of the line lies within the shortest probe at whose end f rises.
    double decrease = 0;
    double share = 1;
    for (int k = SHORTEST; k >= 0 && probes[k].finite(); k--) {
      Sample probe = probes[k];
      decrease = -probe.trapezoid();
      if (probe.remaining() > 0) {
        double reach = probe.predicted() / (probe.predicted() - probe.remaining());
        decrease = -probe.predicted() * reach / 2;
        share = reach * SHARES[k];
        break;
      }
    }
    boolean lost = decrease <= ROUNDINGS * noise() || share <= ROUNDINGS * EPSILON;
    boolean smooth = probes[SHORTEST].finite() && !kinked();
    int status = lost && smooth ? QQN_STATUS_PRECISION_LIMIT : QQN_STATUS_STALLED;
    return new Outcome(status, decrease, noise());
  }

  void visit(Archive archive) throws IOException {
    current = archive.upTo(current, SHORTEST);
    for (int k = 0; k < probes.length; k++) {
      probes[k] = probes[k].visit(archive);
    }
  }

  /**
   * By how much, per unit length, the change of f lies outside what the slopes at the probe's two
   * ends allow; 0 if that is no evidence.
   */
  private double miss(Sample probe) {
    // A value that did not change at all may be coarsely rounded, unless none of them changed.
    if (!probe.finite() || (probe.change() == 0 && probes[0].change() != 0)) {
      return 0;
    }
    double least = Math.min(probe.predicted(), probe.remaining());
    double most = Math.max(probe.predicted(), probe.remaining());
    double miss = probe.change() - clamp(probe.change(), least, most);
    double floor =
        Math.max(0.05 * Math.abs(probe.predicted()), ROUNDINGS * EPSILON * Math.abs(from.value));
    return Math.abs(miss) > floor ? miss / probe.t() : 0;
  }

  /** Where f is smooth the slope's rise shrinks with the probe. Over a kink it does not. */
  private boolean kinked() {
    for (int k = SHORTEST - 2; k <= SHORTEST; k++) {
      if (probes[k].remaining() > 0 && alike(rise(probes[k]), rise(probes[k - 2]), 3)) {
        return true;
      }
    }
    return false;
  }

  /** The error of the trapezoid rule on the shortest probes, and on any that left f unchanged. */
  private double noise() {
    double noise = EPSILON * Math.abs(from.value);
    for (int k = 0; k <= SHORTEST; k++) {
      if (probes[k].finite() && (k >= SHORTEST - 2 || probes[k].change() == 0)) {
        noise = Math.max(noise, probes[k].misfit());
      }
    }
    return noise;
  }

  private static double rise(Sample probe) {
    return (probe.remaining() - probe.predicted()) / probe.t();
  }

  private static boolean alike(double a, double b, double factor) {
    return a / b > 1 / factor && a / b < factor;
  }
}
