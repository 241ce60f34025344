package io.qqn.bench.speed.trial;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Entry;
import io.qqn.bench.speed.race.Launcher;
import io.qqn.bench.speed.race.Race;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import io.qqn.bench.speed.report.Report;
import io.qqn.bench.speed.report.Table;
import io.qqn.bench.speed.report.Target;
import java.io.IOException;
import java.util.List;

/**
 * Fills a history of more than 2³¹ floats. The springs are statistically the same everywhere, so
 * the value must fall as it does on a much shorter chain; a wrapped offset would spoil that.
 */
public final class Huge {
  private static final int REFERENCE = 5_000_000;

  private Huge() {}

  /** Adds its table and target to the report. */
  public static void run(Report report, Launcher launcher, int n)
      throws IOException, InterruptedException {
    var results = new Results();
    var table = new Table("n", "ns per variable per evaluation", "Peak GB", "Value over the first");
    for (int size : List.of(REFERENCE, n)) {
      new Race(launcher, results, 9).run(List.of(new Entry(Task.SWEEP, size, Contender.QQN_FLOAT)));
      var figures = results.of(Task.SWEEP, size, Contender.QQN_FLOAT);
      table.add(
          Table.count(size),
          Table.figure(figures.get("nanos")),
          Table.figure(figures.get("peakBytes") / 1e9),
          Table.figure(figures.get("remaining")));
    }
    report.add(
        "huge", "Evaluations 16 to 20 with `historyPrecision(SINGLE)` and 2 threads:", table);
    double ratio = remaining(results, n) / remaining(results, REFERENCE);
    report.add(
        List.of(
            Target.atMost(
                2,
                "Difference in the value left between the two sizes, %",
                100 * Math.abs(ratio - 1))));
  }

  private static double remaining(Results results, int n) {
    return results.of(Task.SWEEP, n, Contender.QQN_FLOAT).get("remaining");
  }
}
