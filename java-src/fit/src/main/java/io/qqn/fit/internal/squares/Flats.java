package io.qqn.fit.internal.squares;

import io.qqn.Status;
import io.qqn.fit.internal.Ending;
import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.Words;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Probes the directions of which the Jacobian says nothing. There a zero gradient may be a saddle,
 * as between two equal terms of a model, or a plateau, as where an exponential has underflowed.
 */
final class Flats {
  private static final double[] FACTORS = {
    0.5, 2, 0.2, 0.1, 10, 0.03, 0.01, 100, 1e-3, 1e-4, 0, -1
  };
  private static final double[] SHIFTS = {1e-6, 1e-4, 0.01, 1, 100, 1e4, 1e6};

  private final Evaluator evaluator;
  private final Tangent here;
  private final double[] x;
  private final Point probe;
  private final double leastGain;
  private final int[] idle;
  private final boolean[] onPlateau;

  /** The lowest probe, if one is lower than the tangent's point. */
  final Point lower;

  private Flats(Evaluator evaluator, Tangent here) {
    this.evaluator = evaluator;
    this.here = here;
    x = here.point.x;
    probe = evaluator.newPoint();
    lower = evaluator.newPoint();
    leastGain = Math.max(1e-8, 100 * here.valueRounding());
    idle = IntStream.range(0, x.length).filter(j -> isIdle(evaluator, here, j)).toArray();
    onPlateau = new boolean[x.length];
  }

  /** Returns what the probes find, or null if the Jacobian sees every direction. */
  static @Nullable Flats survey(Evaluator evaluator, Tangent here, GaussNewton plain) {
    boolean blind = plain.directions != null;
    for (int j = 0; j < evaluator.n; j++) {
      blind |= isIdle(evaluator, here, j);
    }
    if (!blind) {
      return null;
    }
    Flats flats = new Flats(evaluator, here);
    for (int j : flats.idle) {
      flats.probeAlone(j);
    }
    flats.probeTogether();
    flats.probeWeakDirections(plain);
    return flats;
  }

  /** Whether a variable could change by its own size, or by 1, with hardly any effect. */
  private static boolean isIdle(Evaluator evaluator, Tangent here, int j) {
    double reach = here.lengths[j] * Math.max(1, Math.abs(here.point.x[j]));
    return !evaluator.box.fixes(j) && reach < 1e-10 * here.point.size;
  }

  /** A variable is on a plateau if the value rises on one side, and on the other never does. */
  private void probeAlone(int j) {
    double[] values =
        Stream.of(
                Arrays.stream(FACTORS).map(factor -> factor * x[j]),
                Arrays.stream(SHIFTS).flatMap(shift -> DoubleStream.of(x[j] + shift, x[j] - shift)),
                DoubleStream.of(evaluator.start[j]))
            .flatMapToDouble(each -> each)
            .toArray();
    boolean risesAbove = false;
    boolean risesBelow = false;
    for (double value : values) {
      Vectors.copy(x, probe.x);
      probe.x[j] = value;
      boolean rises = probe();
      risesAbove |= rises && value > x[j];
      risesBelow |= rises && value < x[j];
    }
    onPlateau[j] = risesAbove != risesBelow && !evaluator.box.touches(j, x[j]);
  }

  /** A product of two variables that are both zero moves only if both do, with the right signs. */
  private void probeTogether() {
    for (int pattern = 0; pattern < 2 * idle.length && idle.length > 1; pattern++) {
      for (double shift : SHIFTS) {
        Vectors.copy(x, probe.x);
        for (int k = 0; k < idle.length; k++) {
          boolean reversed = k > 0 && k == pattern / 2;
          probe.x[idle[k]] += reversed == (pattern % 2 == 0) ? -shift : shift;
        }
        probe();
      }
    }
  }

  private void probeWeakDirections(GaussNewton plain) {
    Directions directions = plain.directions;
    for (int d = plain.model.rows; directions != null && d < plain.freeCount; d++) {
      for (double share : new double[] {1e-3, -1e-3, 0.03, -0.03, 1, -1, 30, -30}) {
        Vectors.copy(x, probe.x);
        for (int k = 0; k < plain.freeCount; k++) {
          int j = plain.free[k];
          probe.x[j] += share * directions.right[d][k] * here.point.size / here.lengths[j];
        }
        probe();
      }
    }
  }

  /** Returns whether the value has risen, or is not finite. */
  private boolean probe() {
    if (Arrays.equals(evaluator.box.project(probe.x), x)) {
      return false;
    }
    evaluator.evaluate(probe);
    double gain = here.point.gainOf(probe);
    if (gain > leastGain && probe.size < lower.size) {
      lower.copyFrom(probe);
    }
    return gain < -leastGain;
  }

  /**
   * Returns an ending if variables matter elsewhere but not here, or else null. A variable at zero
   * explains that: a term whose amplitude is held at zero has no rate.
   */
  @Nullable Ending plateau() {
    int[] stranded = Arrays.stream(idle).filter(j -> onPlateau[j]).toArray();
    boolean explained =
        IntStream.range(0, x.length).anyMatch(j -> x[j] == 0 && evaluator.box.touches(j, 0));
    if (stranded.length == 0 || explained) {
      return null;
    }
    return new Ending(
        Status.STALLED,
        "the fit is on a plateau, where the residuals no longer depend on %s. Try another start, or"
            + " bounds.",
        Words.variables(stranded));
  }
}
