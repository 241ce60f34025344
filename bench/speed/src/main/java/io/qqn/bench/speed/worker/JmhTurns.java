package io.qqn.bench.speed.worker;

import com.sun.management.ThreadMXBean;
import io.qqn.bench.speed.problem.Rosenbrock;
import io.qqn.bench.speed.race.Contender;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/**
 * Runs one JMH iteration of {@link SmallSolves} a turn. This process serves one contender at one
 * size, so it isolates as a JMH fork does, and it can take turns with the other languages.
 */
final class JmhTurns {
  private static final int COUNTED_SOLVES = 10;

  private JmhTurns() {}

  static void serve(Contender contender, int n, boolean latency) throws RunnerException {
    var solves = new SmallSolves();
    solves.n = n;
    solves.contender = contender;
    solves.open();
    double value = solves.solve();
    Mode mode = latency ? Mode.SampleTime : Mode.AverageTime;
    measure(solves, mode, contender == Contender.BREEZE ? 3000 : 1000);
    Protocol.reply(Map.of("first", Rosenbrock.evaluate(Rosenbrock.start(n), new double[n])));
    while (true) {
      Statistics times = measure(solves, mode, Protocol.nextTurn());
      Protocol.reply(
          latency
              ? Map.of(
                  "nanos",
                  times.getPercentile(50),
                  "p90",
                  times.getPercentile(90),
                  "p99",
                  times.getPercentile(99))
              : Map.of(
                  "nanos",
                  times.getMean(),
                  "evaluations",
                  solves.calls,
                  "value",
                  value,
                  "allocated",
                  bytesPerSolve(solves)));
    }
  }

  private static Statistics measure(SmallSolves solves, Mode mode, int milliseconds)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(SmallSolves.class.getName())
            .param("n", Integer.toString(solves.n))
            .param("contender", solves.contender.name())
            .threads(solves.contender == Contender.QQN_TWO_CALLERS ? 2 : 1)
            .mode(mode)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(milliseconds))
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
  }

  /** Exact, unlike JMH's profiler, which also counts its own bookkeeping. */
  private static double bytesPerSolve(SmallSolves solves) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < COUNTED_SOLVES; i++) {
      solves.solve();
    }
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / COUNTED_SOLVES;
  }
}
