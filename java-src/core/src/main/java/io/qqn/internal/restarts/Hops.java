package io.qqn.internal.restarts;

import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import io.qqn.internal.settings.Limits;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * Chooses where each restart begins. Hops in one variable suit separable functions and hops in all
 * suit rotated ones, so both are made, more often the kind that has paid lately. A far hop has the
 * scale of the box or of the variable. A near hop has a learned length, which grows when the run
 * falls back into the same minimum and shrinks when it finds a worse one.
 */
final class Hops {
  private static final double FAR_SHARE = 0.35;

  /** Near hops spread this many decades either side of the learned length. */
  private static final double SPREAD = 0.7;

  /** These balance when one near hop in five falls back. */
  private static final double GROW = 1.57;

  private static final double SHRINK = 0.89;

  /** What one variable learns, all learn to this power. */
  private static final double SHARED = 0.3;

  /** A run that ends within this share of the hop from the best point has fallen back. */
  private static final double SAME_MINIMUM = 0.01;

  private static final int ALL = -1;

  private final Limits limits;
  private final double[] best;
  private final double[] lengths;
  private long random;
  private double oneFactor;
  private double allFactor;

  /** From 0 to 1: how much of the recent progress came from hops in one variable. */
  private double oneMerit;

  private int nextVariable;
  private int variable;
  private boolean far;

  /** The last hop's largest displacement, in learned lengths. */
  private double distance;

  /** Hops from {@code best}, which the caller keeps up to date. */
  Hops(Limits limits, double[] best) {
    this.limits = limits;
    this.best = best;
    lengths = new double[best.length];
  }

  /** Forgets what was learned. Call it once {@code best} holds the first minimum. */
  void begin(long seed) {
    random = seed;
    oneFactor = 1;
    allFactor = 1;
    oneMerit = 0.5;
    nextVariable = 0;
    Arrays.setAll(lengths, i -> scale(i) / 4);
  }

  /** Writes the next start. */
  void propose(DoubleBuffer start) {
    Slots.copy(best, start);
    variable = uniform() < 0.15 + 0.7 * oneMerit ? nextFreeVariable() : ALL;
    far = uniform() < FAR_SHARE;
    double factor = StrictMath.pow(10, far ? 0.5 - uniform() : SPREAD * (2 * uniform() - 1));
    distance = 0;
    if (variable != ALL) {
      double direction = 2 * uniform() - 1;
      move(start, variable, factor * (far ? direction : Math.signum(direction) * oneFactor));
      return;
    }
    for (int i = 0; i < best.length; i++) {
      move(start, i, factor * (2 * uniform() - 1) * (far ? 1 : allFactor));
    }
  }

  /** Learns from where the last hop's run ended. Call it before {@code best} changes. */
  void learn(DoubleBuffer end, boolean lower) {
    double moved = 0;
    for (int i = 0; i < best.length; i++) {
      moved = Math.max(moved, inLengths(end.get(i), i));
    }
    boolean fellBack = moved <= SAME_MINIMUM * distance;
    if (lower && !fellBack) {
      oneMerit += 0.2 * ((variable == ALL ? 0 : 1) - oneMerit);
    } else if (!far) {
      double change = fellBack ? GROW : SHRINK;
      if (variable == ALL) {
        allFactor = limit(allFactor * change, 1);
      } else {
        oneFactor = limit(oneFactor * StrictMath.pow(change, SHARED), 1);
        lengths[variable] = limit(lengths[variable] * change, scale(variable));
      }
    }
  }

  private void move(DoubleBuffer start, int i, double amount) {
    double lower = limits.lower(i);
    double upper = limits.upper(i);
    // With a single minimum the lengths only grow; the objective is spared absurd points.
    double most = Math.min(upper - lower, 10 * scale(i));
    double step = amount * (far ? scale(i) : lengths[i]);
    double x = best[i] + Math.max(-most, Math.min(most, step));
    // Reflecting keeps hops from piling up on the bounds; the engine clamps what is left.
    x = x < lower ? 2 * lower - x : x > upper ? 2 * upper - x : x;
    if (Double.isFinite(x)) {
      start.put(i, x);
      distance = Math.max(distance, inLengths(x, i));
    }
  }

  private double inLengths(double x, int i) {
    return lengths[i] > 0 ? Math.abs(x - best[i]) / lengths[i] : 0;
  }

  /** A third of the box, unless that is so wide that it says nothing about the variable. */
  private double scale(int i) {
    double width = limits.upper(i) - limits.lower(i);
    double size = 2 * Math.max(1, Math.abs(best[i]));
    return width < 1e3 * size ? width / 3 : size;
  }

  private static double limit(double length, double scale) {
    return Math.max(1e-6 * scale, Math.min(10 * scale, length));
  }

  private int nextFreeVariable() {
    for (int tried = 0; tried < best.length; tried++) {
      int i = nextVariable;
      nextVariable = (i + 1) % best.length;
      if (limits.lower(i) < limits.upper(i)) {
        return i;
      }
    }
    return ALL;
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
    out.writeLong(nextVariable);
    out.writeLong(variable);
    out.writeFlag(far);
    out.writeDouble(oneFactor);
    out.writeDouble(allFactor);
    out.writeDouble(oneMerit);
    out.writeDouble(distance);
    out.writeDoubles(lengths);
  }

  void read(WireReader in) throws IOException {
    random = in.readLong();
    nextVariable = in.readInt(0, best.length - 1);
    variable = in.readInt(ALL, best.length - 1);
    far = in.readFlag();
    oneFactor = in.readDouble();
    allFactor = in.readDouble();
    oneMerit = in.readDouble();
    distance = in.readDouble();
    in.readDoubles(lengths);
  }
}
