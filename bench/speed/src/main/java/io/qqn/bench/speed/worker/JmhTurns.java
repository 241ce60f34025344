package io.qqn.bench.speed.worker;

import io.qqn.bench.speed.problem.Rosenbrock;
import io.qqn.bench.speed.race.Contender;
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
  private JmhTurns() {}

  static void serve(Contender contender, int n) throws RunnerException {
    measure(contender, n, contender == Contender.BREEZE ? 3000 : 1000);
    Protocol.reply(Map.of("first", Rosenbrock.evaluate(Rosenbrock.start(n), new double[n])));
    while (true) {
      Statistics times = measure(contender, n, Protocol.nextTurn());
      Protocol.reply(
          Map.of(
              "nanos",
              times.getPercentile(50),
              "p90",
              times.getPercentile(90),
              "p99",
              times.getPercentile(99)));
    }
  }

  private static Statistics measure(Contender contender, int n, int milliseconds)
      throws RunnerException {
    var options =
        new OptionsBuilder()
            .include(SmallSolves.class.getName())
            .param("n", Integer.toString(n))
            .param("contender", contender.name())
            .threads(contender == Contender.QQN_TWO_CALLERS ? 2 : 1)
            .mode(Mode.SampleTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .forks(0)
            .warmupIterations(0)
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(milliseconds))
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    return new Runner(options.build()).runSingle().getPrimaryResult().getStatistics();
  }
}
