package io.qqn.internal.restarts;

import io.qqn.Status;
import io.qqn.engine.Ending;
import io.qqn.engine.Slots;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import io.qqn.internal.settings.Limits;
import java.io.IOException;

/** Basin hopping: each local run starts from the best point so far, displaced by {@link Hops}. */
public final class Restarts {
  private final long seed;
  private final double[] bestPoint;
  private final double[] bestGradient;
  private final Ending best = new Ending();
  private final Hops chooser;
  private long hops;

  public Restarts(int n, long seed, Limits limits) {
    this.seed = seed;
    bestPoint = new double[n];
    bestGradient = new double[n];
    chooser = new Hops(limits, bestPoint);
  }

  public void begin() {
    hops = 0;
  }

  public long hops() {
    return hops;
  }

  /**
   * Takes a local run that has ended at the point in {@code slot}. Either writes the next start to
   * slot 0 and returns true, or puts the best point in {@code slot}, with its ending. The cut is
   * RUNNING, or the limit that ends the whole run.
   */
  public boolean hop(Ending ending, Status cut, Slots slots, int slot) {
    Status status = ending.status;
    boolean settlesIt =
        status == Status.TARGET_VALUE
            || status == Status.UNBOUNDED
            || (hops == 0
                && (status == Status.NON_FINITE_START || status == Status.WRONG_GRADIENT));
    if (settlesIt) {
      return false;
    }
    boolean lower = hops == 0 || improves(ending);
    if (hops > 0) {
      chooser.learn(slots.point(slot), lower);
    }
    if (lower) {
      best.copyFrom(ending);
      Slots.copy(slots.point(slot), bestPoint);
      Slots.copy(slots.gradient(slot), bestGradient);
    }
    if (cut == Status.RUNNING) {
      if (hops++ == 0) {
        chooser.begin(seed);
      }
      chooser.propose(slots.point(0));
      return true;
    }
    Slots.copy(bestPoint, slots.point(slot));
    Slots.copy(bestGradient, slots.gradient(slot));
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

  public void write(WireWriter out) throws IOException {
    chooser.write(out);
    out.writeLong(hops);
    best.write(out);
    out.writeDoubles(bestPoint);
    out.writeDoubles(bestGradient);
    out.writeDouble(best.jump);
  }

  /** Reads the word that version 1 lacks. */
  public void readJump(WireReader in) throws IOException {
    best.jump = in.readDouble();
  }

  public void read(WireReader in) throws IOException {
    chooser.read(in);
    hops = in.readLong(0, Long.MAX_VALUE / 2);
    best.read(in);
    in.readDoubles(bestPoint);
    in.readDoubles(bestGradient);
    if (hops > 0 && best.status == Status.RUNNING) {
      throw new IOException("its best restart has not ended");
    }
  }
}
