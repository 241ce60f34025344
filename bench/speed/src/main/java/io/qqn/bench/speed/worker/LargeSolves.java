package io.qqn.bench.speed.worker;

import io.qqn.Objective;
import io.qqn.Qqn;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.speed.problem.Springs;
import io.qqn.bench.speed.race.Contender;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;

/** Times whole runs on the springs, from creating the solver to its answer. */
final class LargeSolves implements Objective {
  private final double target;
  private int calls;
  private boolean reached;

  private LargeSolves(double target) {
    this.target = target;
  }

  static void serve(Contender contender, int n) {
    WarmUp.run(contender);
    double[] start = Springs.start(n);
    double first = Springs.value(DoubleBuffer.wrap(start));
    Protocol.reply(Map.of("first", first));
    while (true) {
      Protocol.nextTurn();
      var objective = new LargeSolves(1e-8 * first);
      long began = System.nanoTime();
      if (contender == Contender.BREEZE) {
        Breeze.minimize(objective::evaluate, start, Contender.MEMORY, 0, 10_000);
      } else {
        Qqn.minimize(objective, start, Settings.of(contender).build());
      }
      long nanos = System.nanoTime() - began;
      if (!objective.reached) {
        throw new IllegalStateException("The solver stopped short of the target");
      }
      Protocol.reply(Map.of("nanos", nanos, "evaluations", objective.calls));
    }
  }

  /** A zero gradient at the target gives every solver the same stopping rule. */
  @Override
  public double evaluate(double[] x, double[] gradient) {
    calls++;
    double value = Springs.evaluate(x, gradient);
    reached |= value <= target;
    if (reached) {
      Arrays.fill(gradient, 0);
    }
    return value;
  }
}
