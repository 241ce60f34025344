package io.qqn.bench.speed.worker;

import io.qqn.Objective;
import io.qqn.Solver;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.speed.problem.Softmax;
import io.qqn.bench.speed.problem.Springs;
import io.qqn.bench.speed.race.Contender;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;

/** Keeps a solver iterating under a {@link Meter}. */
final class Sweeps {
  private Sweeps() {}

  static void springs(Contender contender, int n, boolean bounded) {
    WarmUp.run(contender);
    if (contender == Contender.BREEZE || contender == Contender.QQN_ARRAYS) {
      onArrays(contender, n);
    } else {
      onBuffers(contender, n, bounded);
    }
  }

  private static void onBuffers(Contender contender, int n, boolean bounded) {
    var options = Settings.of(contender);
    if (bounded) {
      options.bounds(Springs.lowerBounds(n), Springs.upperBounds(n));
    }
    DoubleBuffer start = Springs.startBuffer(n, bounded);
    double first = Springs.value(start);
    Protocol.reply(Map.of("first", first));
    var meter = new Meter(n);
    try (Solver solver = Solver.create(n, options.build())) {
      meter.alsoReport(
          () ->
              bounded
                  ? Map.of("active", activeShare(solver.point()))
                  : Map.of("remaining", solver.value() / first));
      for (; ; meter.endRun()) {
        solver.start(start);
        long iterations = 0;
        while (solver.running()) {
          meter.enter(solver.iterations() > iterations);
          iterations = solver.iterations();
          double value = Springs.evaluateBuffers(solver.point(), solver.gradient());
          if (meter.leave()) {
            break;
          }
          solver.tell(value);
        }
      }
    }
  }

  /** From a sample of the variables, to leave the caches as they are. */
  private static double activeShare(DoubleBuffer x) {
    int active = 0;
    int sampled = 0;
    for (int i = 0; i < x.limit(); i += 101, sampled++) {
      active +=
          x.get(i) <= Springs.lower(i, x.limit()) || x.get(i) >= Springs.upper(i, x.limit())
              ? 1
              : 0;
    }
    return (double) active / sampled;
  }

  private static void onArrays(Contender contender, int n) {
    double[] start = Springs.start(n);
    Protocol.reply(Map.of("first", Springs.value(DoubleBuffer.wrap(start))));
    var meter = new Meter(n);
    Objective metered =
        (x, gradient) -> {
          meter.enter(false);
          double value = Springs.evaluate(x, gradient);
          if (meter.leave()) {
            Arrays.fill(gradient, 0); // Every solver takes this for the end.
          }
          return value;
        };
    if (contender == Contender.BREEZE) {
      for (; ; meter.endRun()) {
        Breeze.minimize(metered::evaluate, start, Contender.MEMORY, 0, 1000);
      }
    }
    try (Solver solver = Solver.create(n, Settings.of(contender).build())) {
      for (; ; meter.endRun()) {
        solver.start(start);
        solver.run(metered);
      }
    }
  }

  /** Here the clock runs through the objective too, because that is what idle threads can slow. */
  static void softmax(Contender contender, int n) {
    var objective = new Softmax(n);
    double[] start = new double[n];
    Protocol.reply(Map.of("ready", 1));
    var meter = new Meter(1);
    try (Solver solver = Solver.create(n, Settings.of(contender).build())) {
      for (; ; meter.endRun()) {
        solver.start(start);
        while (solver.running() && !meter.leave()) {
          solver.tell(objective.evaluate(solver.point(), solver.gradient()));
          meter.enter(false);
        }
      }
    }
  }
}
