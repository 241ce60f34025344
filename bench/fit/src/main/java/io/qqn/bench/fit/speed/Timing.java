package io.qqn.bench.fit.speed;

import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.suite.report.Table;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times {@link SmallFits}, with one library straight after the other on each model. */
public final class Timing {
  private Timing() {}

  /** Returns a row for each model. It takes two minutes unless quick. */
  public static Table measure(boolean quick) throws RunnerException {
    Table table =
        new Table(
            List.of("Model", "Parameters", "Points", "Answers differ by"),
            List.of("QQN, µs", "Commons Math, µs", "QQN ÷ Commons Math"));
    for (Model model : Model.values()) {
      Squares squares = model.fit();
      double difference = requireAgreement(squares);
      Result<?> ours = time(model, Library.QQN, quick);
      Result<?> theirs = time(model, Library.COMMONS_MATH, quick);
      table.row(
          model.name().toLowerCase(Locale.ROOT).replace('_', ' '),
          squares.start().length,
          squares.count(),
          "%.0e".formatted(difference),
          cell(ours),
          cell(theirs),
          "%.2f".formatted(ours.getScore() / theirs.getScore()));
    }
    return table;
  }

  /** Returns the largest relative difference of a parameter, which must be at most 1e-5. */
  static double requireAgreement(Squares squares) {
    double[] ours = Library.QQN.fit(squares);
    double[] theirs = Library.COMMONS_MATH.fit(squares);
    double difference =
        IntStream.range(0, ours.length)
            .mapToDouble(i -> Math.abs(ours[i] / theirs[i] - 1))
            .max()
            .orElseThrow();
    if (difference <= 1e-5) {
      return difference;
    }
    throw new IllegalStateException("the answers to " + squares + " differ by " + difference);
  }

  private static Result<?> time(Model model, Library library, boolean quick)
      throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(quick ? 50 : 1000);
    var options =
        new OptionsBuilder()
            .include(SmallFits.class.getName())
            .param("model", model.name())
            .param("library", library.name())
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.MICROSECONDS)
            .forks(quick ? 1 : 2)
            .warmupIterations(3)
            .warmupTime(iteration)
            .measurementIterations(4)
            .measurementTime(iteration)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    return new Runner(options.build()).runSingle().getPrimaryResult();
  }

  private static String cell(Result<?> time) {
    return "%.2f ± %.2f".formatted(time.getScore(), time.getScoreError());
  }
}
