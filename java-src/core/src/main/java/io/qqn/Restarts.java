package io.qqn;

import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.nio.DoubleBuffer;

/**
 * Basin hopping: each local run starts from the best point so far, displaced at random. Hops in one
 * variable suit separable functions and hops in all suit rotated ones, so both are made, at lengths
 * spread over decades because the size of a basin is unknown.
 */
final class Restarts {
  /** Hop lengths run from this many decades below the variable's scale to half a decade above. */
  private static final double DECADES_BELOW = 1.25;

  private final Limits limits;
  private final long seed;
  private final double[] bestPoint;
  private final double[] bestGradient;
  private final Ending best = new Ending();
  private long random;
  private long hops;

  Restarts(int n, Options options) {
    limits = options.limits;
    seed = options.restartSeed.orElseThrow();
    bestPoint = new double[n];
    bestGradient = new double[n];
  }

  void begin() {
    random = seed;
    hops = 0;
  }

  long hops() {
    return hops;
  }

  /**
   * Takes a local run that has ended at the point in {@code slot}. Either writes the next start to
   * slot 0 and returns true, or puts the best point in {@code slot}, with its ending.
   *
   * @param cut RUNNING, or the limit that ends the whole run
   */
  boolean hop(Ending ending, Status cut, Slots slots, int slot) {
    Status status = ending.status;
    boolean settlesIt =
        status == Status.TARGET_VALUE
            || status == Status.UNBOUNDED
            || (hops == 0
                && (status == Status.NON_FINITE_START || status == Status.WRONG_GRADIENT));
    if (settlesIt) {
      return false;
    }
    if (hops == 0 || improves(ending)) {
      best.copyFrom(ending);
      Vectors.copy(slots.point(slot), bestPoint);
      Vectors.copy(slots.gradient(slot), bestGradient);
    }
    if (cut == Status.RUNNING) {
      hops++;
      displace(slots.point(0));
      return true;
    }
    Vectors.copy(bestPoint, slots.point(slot));
    Vectors.copy(bestGradient, slots.gradient(slot));
    ending.copyFrom(best);
    if (cut == Status.STOPPED || cut == Status.INTERRUPTED) {
      ending.status = cut;
    }
    return false;
  }

  /** A converged point is not given up for an unconverged one that is lower only by rounding. */
  private boolean improves(Ending ending) {
    if (ending.status == Status.NON_FINITE_START) {
      return false;
    }
    double rounding = 1e-12 * Math.max(1, Math.abs(best.value));
    if (ending.status.converged() == best.status.converged()) {
      return ending.value < best.value;
    }
    return ending.value < best.value + (ending.status.converged() ? rounding : -rounding);
  }

  private void displace(DoubleBuffer start) {
    Vectors.copy(bestPoint, start);
    int n = bestPoint.length;
    double length = StrictMath.pow(10, (DECADES_BELOW + 0.5) * uniform() - DECADES_BELOW);
    boolean oneVariable = uniform() < 0.5;
    int first = oneVariable ? (int) (n * uniform()) : 0;
    for (int i = first; i < (oneVariable ? first + 1 : n); i++) {
      double lower = limits.lower(i);
      double upper = limits.upper(i);
      double width = upper - lower;
      double scale = 2 * Math.max(1, Math.abs(bestPoint[i]));
      if (width < 1e3 * scale) {
        scale = width / 3;
      }
      double x = bestPoint[i] + length * scale * (2 * uniform() - 1);
      // Reflecting keeps hops from piling up on the bounds; the engine clamps what is left.
      x = x < lower ? 2 * lower - x : x > upper ? 2 * upper - x : x;
      start.put(i, Double.isFinite(x) ? x : bestPoint[i]);
    }
  }

  /** SplitMix64, whose whole state is one word of a checkpoint. */
  private double uniform() {
    random += 0x9e3779b97f4a7c15L;
    long z = (random ^ (random >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return ((z ^ (z >>> 31)) >>> 11) * 0x1p-53;
  }

  void write(WireWriter out) throws IOException {
    out.writeLong(random);
    out.writeLong(hops);
    best.write(out);
    out.writeDoubles(bestPoint);
    out.writeDoubles(bestGradient);
  }

  void read(WireReader in) throws IOException {
    random = in.readLong();
    hops = in.readLong(0, Long.MAX_VALUE / 2);
    best.read(in);
    in.readDoubles(bestPoint);
    in.readDoubles(bestGradient);
    if (hops > 0 && best.status == Status.RUNNING) {
      throw new IOException("its best restart has not ended");
    }
  }
}
