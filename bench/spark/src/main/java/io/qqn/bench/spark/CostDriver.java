package io.qqn.bench.spark;

import io.qqn.Engine;
import io.qqn.Options;
import io.qqn.learn.Loss;
import io.qqn.spark.SparkLinear;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Times the iterations of a sparse logistic regression against its rows and its variables. */
public final class CostDriver {
  private static final int MEMORY = 10;
  private static final int TIMED = 9;

  /** The clocks and the count at the end of an iteration. */
  private record Mark(double millis, double jobMillis, long evaluations) {}

  /** Milliseconds for each evaluation: in all, and while no job was running. */
  private record Cost(double total, double driver) {}

  private final Session session;
  private final int executors;

  private CostDriver(Session session, int executors) {
    this.session = session;
    this.executors = executors;
  }

  /** Takes the number of executors, and a divisor for all sizes. */
  public static void main(String[] args) throws InterruptedException {
    int executors = Integer.parseInt(args[0]);
    try (Session session = new Session(executors)) {
      new CostDriver(session, executors).run(Integer.parseInt(args[1]));
    }
  }

  private void run(int divisor) {
    int fewRows = 20_000 / divisor;
    int manyRows = 2_000_000 / divisor;
    int few = 1000;
    int many = 4_000_000 / divisor;
    for (int i = 0; i < (divisor == 1 ? 8 : 0); i++) {
      measure(fewRows, few); // For the JIT compiler.
    }
    System.out.println("executors      rows  variables  ms/evaluation  between jobs");
    Cost floor = show(fewRows, few);
    show(manyRows / 4, few);
    Cost tall = show(manyRows, few);
    show(fewRows, many / 40);
    show(fewRows, many / 4);
    Cost wide = show(fewRows, many);
    double nonzeros = (double) (manyRows - fewRows) * SparseClicks.NONZEROS / executors;
    System.out.printf(
        Locale.ROOT,
        "%.0f ms + %.2f ns per nonzero on an executor + %.0f ns per variable (%.0f between jobs)%n",
        floor.total(),
        1e6 * (tall.total() - floor.total()) / nonzeros,
        1e6 * (wide.total() - floor.total()) / (many - few),
        1e6 * (wide.driver() - floor.driver()) / (many - few));
  }

  private Cost show(int rows, int features) {
    Cost cost = measure(rows, features);
    System.out.printf(
        Locale.ROOT,
        "%9d %,9d %,10d %14.1f %13.1f%n",
        executors,
        rows,
        features,
        cost.total(),
        cost.driver());
    return cost;
  }

  /** The medians over the last iterations, when the history is full. */
  private Cost measure(int rows, int features) {
    List<Mark> marks = new ArrayList<>();
    UnaryOperator<Options.Builder> options =
        builder ->
            builder
                .engine(Engine.NATIVE)
                .memory(MEMORY)
                .gradientTolerance(0)
                .maxIterations(MEMORY + TIMED)
                .listener(
                    it ->
                        marks.add(
                            new Mark(
                                1e-6 * System.nanoTime(), session.jobMillis(), it.evaluations())));
    SparkLinear.of(Loss.LOGISTIC)
        .l2(1e-6)
        .options(options)
        .fit(SparseClicks.table(session, rows, features, executors));
    return new Cost(
        median(marks, Mark::millis), median(marks, mark -> mark.millis() - mark.jobMillis()));
  }

  private static double median(List<Mark> marks, ToDoubleFunction<Mark> clock) {
    return IntStream.range(marks.size() - TIMED, marks.size())
        .mapToDouble(
            i ->
                (clock.applyAsDouble(marks.get(i)) - clock.applyAsDouble(marks.get(i - 1)))
                    / (double) (marks.get(i).evaluations() - marks.get(i - 1).evaluations()))
        .sorted()
        .toArray()[TIMED / 2];
  }
}
