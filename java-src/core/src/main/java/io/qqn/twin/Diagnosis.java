package io.qqn.twin;

import static io.qqn.twin.Arithmetic.EPSILON;
import static io.qqn.twin.Arithmetic.clamp;
import static io.qqn.twin.Arithmetic.largest;
import static io.qqn.twin.Arithmetic.norm;
import static io.qqn.twin.Arithmetic.sizeAlong;
import static io.qqn.twin.Arithmetic.times;
import static io.qqn.twin.Arithmetic.vector;

import io.qqn.bindings.QqnCore;
import java.io.IOException;
import java.util.Arrays;

/**
 * Says why a run makes no progress, from probes down the gradient of falling lengths. A wrong
 * gradient misses the change of f in proportion to the length; rounding misses it by about the same
 * amount at every length.
 */
final class Diagnosis {
  /** Each probe is a tenth of the last, from 1e-2 of the variables' size to 1e-9 of it or less. */
  private static final int LEAST_PROBES = 8;

  static final int MOST_PROBES = 20;

  /** A decrease or a step within this many roundings is lost. */
  private static final double ROUNDINGS = 16;

  private final Point from;
  private final double[] downhill;
  private final double size;
  private final double longest;
  private final int shortest;
  private final Sample[] probes = new Sample[MOST_PROBES];
  private int current;

  Diagnosis(Point from, double startSize) {
    this.from = from;
    double steepest = largest(from.p);
    double[] way = vector(from.p.length, i -> steepest > 0 ? -from.p[i] / steepest : 1);
    downhill = times(1 / norm(way), way);
    // Near the origin x says nothing of its scale, but the start does.
    double least = 0.01 * (startSize > 0 ? Math.min(1, startSize) : 1);
    size = sizeAlong(from.x, downhill);
    longest = 1e-2 * Math.max(size, least);
    int count = LEAST_PROBES;
    for (double reach = least; size > 0 && reach > size && count < MOST_PROBES; reach /= 10) {
      count++;
    }
    shortest = count - 1;
    Arrays.fill(probes, Sample.ORIGIN);
  }

  double[] nextProbe() {
    return from.moved(times(nextShare() * longest, downhill));
  }

  /** Takes that probe, evaluated, and tells whether another is wanted. */
  boolean record(Point probe) {
    probes[current] = from.sample(nextShare(), probe);
    if (current >= shortest) {
      return false;
    }
    current++;
    return true;
  }

  /** A wrong gradient, if three probes in a row miss by the same amount per unit length. */
  Outcome gradientFault() {
    for (int k = shortest; k >= 2; k--) {
      double miss = miss(probes[k]);
      if (alike(miss(probes[k - 1]), miss, 2) && alike(miss(probes[k - 2]), miss, 2)) {
        double length = probes[k].t() * longest;
        return new Outcome(
            QqnCore.QQN_STATUS_WRONG_GRADIENT,
            probes[k].change() / length,
            probes[k].predicted() / length);
      }
    }
    return Outcome.NONE;
  }

  /** The limit of precision if what is left to gain down the gradient is lost in rounding. */
  Outcome precisionOrStall() {
    // The lowest point of the line lies within the shortest probe at whose end f rises.
    double decrease = 0;
    double step = Double.POSITIVE_INFINITY;
    for (int k = shortest; k >= 0 && probes[k].finite(); k--) {
      Sample probe = probes[k];
      decrease = -probe.trapezoid();
      if (probe.remaining() > 0) {
        double reach = probe.predicted() / (probe.predicted() - probe.remaining());
        decrease = -probe.predicted() * reach / 2;
        step = reach * probe.t() * longest;
        break;
      }
    }
    boolean lost = decrease <= ROUNDINGS * noise() || step <= ROUNDINGS * EPSILON * size;
    boolean smooth = probes[shortest].finite() && !kinked();
    int status = lost && smooth ? QqnCore.QQN_STATUS_PRECISION_LIMIT : QqnCore.QQN_STATUS_STALLED;
    return new Outcome(status, decrease, noise());
  }

  /** The longest probe's step. */
  double[] step() {
    return times(longest, downhill);
  }

  void visit(Archive archive) throws IOException {
    for (int k = 0; k < probes.length; k++) {
      probes[k] = probes[k].visit(archive);
    }
    current = archive.upTo(current, MOST_PROBES - 1);
    archive.upTo(shortest, MOST_PROBES - 1);
    archive.derived(3, () -> new double[] {from.value, size, longest});
  }

  /** The next probe's length, as a share of the longest. */
  double nextShare() {
    return current == 0 ? 1 : probes[current - 1].t() / 10;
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
    for (int k = shortest - 3; k <= shortest; k++) {
      if (probes[k].remaining() > 0
          && probes[k].change() != 0
          && alike(rise(probes[k]), rise(probes[k - 2]), 3)) {
        return true;
      }
    }
    return false;
  }

  /** The error of the trapezoid rule on the shortest probes, and on any that left f unchanged. */
  private double noise() {
    double noise = EPSILON * Math.abs(from.value);
    for (int k = 0; k <= shortest; k++) {
      if (probes[k].finite() && (k >= shortest - 3 || probes[k].change() == 0)) {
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
