package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.internal.run.Run;
import java.nio.DoubleBuffer;

/** What a {@link Listener} sees: a view of the run, valid during the listener's call only. */
public final class Iteration {
  private final Run run;

  Iteration(Run run) {
    this.run = run;
  }

  /** {@return the iterations so far, counting this one} */
  public long number() {
    return run.iterations();
  }

  /** {@return the calls of the objective so far} */
  public long evaluations() {
    return run.evaluations();
  }

  /** {@return the value at {@link #x}, with the L1 term} */
  public double value() {
    return run.fact(QqnCore.QQN_FACT_VALUE);
  }

  /** {@return the largest entry of the projected gradient, in magnitude} */
  public double gradientNorm() {
    return run.fact(QqnCore.QQN_FACT_GRADIENT_NORM);
  }

  /** {@return where on the curve the search ended; 1 is the full quasi-Newton step} */
  public double step() {
    return run.fact(QqnCore.QQN_FACT_STEP);
  }

  /** {@return the point reached, read-only} */
  public DoubleBuffer x() {
    return run.slots.pointView(run.iterateSlot());
  }
}
