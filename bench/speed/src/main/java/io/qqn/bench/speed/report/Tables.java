package io.qqn.bench.speed.report;

import static io.qqn.bench.speed.report.Table.count;
import static io.qqn.bench.speed.report.Table.figure;
import static io.qqn.bench.speed.report.Table.size;

import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Entry;
import io.qqn.bench.speed.race.Figures;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The tables of each race. */
public final class Tables {
  private Tables() {}

  /** Adds the tables of {@code task} to the report. */
  public static void add(Report report, Results results, Task task) {
    switch (task) {
      case SOLUTION -> SolutionTables.solution(report, results);
      case LONG -> SolutionTables.longRun(report, results);
      case COSTLY -> SolutionTables.costly(report, results);
      case BOXED -> SolutionTables.boxed(report, results);
      case MEMORY ->
          report.add(
              "memory",
              "Peak resident memory in MB, beyond the caller's start vector:",
              bySize(results, task, f -> figure(f.get("peakBytes") / 1e6)));
      case SWEEP ->
          report.add(
              "sweep",
              "Solver time with 10 pairs, in nanoseconds per variable per evaluation:",
              byEntry(
                  results,
                  task,
                  List.of("Time", "Faster C++ peer's over it", "Peak MB"),
                  (entry, f) ->
                      List.of(
                          time(f, 1),
                          figure(Targets.overNative(results, entry.n(), entry.contender())),
                          figure(f.get("peakBytes") / 1e6))));
      case BOUNDED ->
          report.add(
              "bounds",
              "Solver time in nanoseconds per variable, with bounds:",
              byEntry(
                  results,
                  task,
                  List.of("Per evaluation", "Per iteration", "At a bound, %"),
                  (entry, f) ->
                      List.of(
                          time(f, 1),
                          figure(f.get("iterationNanos")),
                          count(100 * f.get("active")))));
      case LATENCY ->
          report.add(
              "latency",
              "Percentiles of one solve's time, in microseconds:",
              byEntry(
                  results,
                  task,
                  List.of("50th", "90th", "99th"),
                  (entry, f) ->
                      List.of(
                          time(f, 1e3), figure(f.get("p90") / 1e3), figure(f.get("p99") / 1e3))));
      case SOFTMAX ->
          report.add(
              "softmax",
              "Milliseconds per evaluation of softmax regression, objective included:",
              bySize(results, task, f -> time(f, 1e6)));
    }
  }

  /** The median, marked when the middle half of the turns spans more than a tenth of it. */
  private static String time(Figures figures, double nanosPerUnit) {
    return (figures.spread("nanos") > 0.1 ? "≈" : "") + figure(figures.get("nanos") / nanosPerUnit);
  }

  private static Table bySize(Results results, Task task, Function<Figures, String> cell) {
    return grid(results, task, (n, contender) -> cell.apply(results.of(task, n, contender)));
  }

  /** A column for each size, and a row for each contender that has a figure. */
  static Table grid(Results results, Task task, BiFunction<Integer, Contender, String> cell) {
    var headings = new ArrayList<>(List.of("Solver"));
    results.sizes(task).forEach(n -> headings.add("n = " + size(n)));
    var table = new Table(headings);
    for (Contender contender : results.contenders(task)) {
      var row = new ArrayList<>(List.of(contender.label()));
      results.sizes(task).forEach(n -> row.add(cell.apply(n, contender)));
      if (!row.stream().skip(1).allMatch(figure(Double.NaN)::equals)) {
        table.add(row);
      }
    }
    return table;
  }

  private static Table byEntry(
      Results results,
      Task task,
      List<String> columns,
      BiFunction<Entry, Figures, List<String>> cells) {
    var headings = new ArrayList<>(List.of("n", "Solver"));
    headings.addAll(columns);
    var table = new Table(headings);
    for (Entry entry : results.entries(task)) {
      var row = new ArrayList<>(List.of(size(entry.n()), entry.contender().label()));
      row.addAll(cells.apply(entry, results.of(task, entry.n(), entry.contender())));
      table.add(row);
    }
    return table;
  }
}
