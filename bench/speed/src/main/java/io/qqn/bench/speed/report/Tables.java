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
import java.util.function.Function;

/** The tables of each race. */
public final class Tables {
  private Tables() {}

  /** Adds the tables of {@code task} to the report. */
  public static void add(Report report, Results results, Task task) {
    switch (task) {
      case SWEEP -> {
        report.add(
            "sweep",
            "Solver time in nanoseconds per variable per evaluation:",
            bySize(results, task, f -> time(f, 1)));
        report.add(
            "memory",
            "Peak resident memory in MB, beyond the caller's start vector:",
            bySize(results, task, f -> figure(f.get("peakBytes") / 1e6)));
      }
      case BOUNDED ->
          report.add(
              "bounds",
              "Solver time in nanoseconds per variable, with bounds:",
              byEntry(
                  results,
                  task,
                  List.of("Per evaluation", "Per iteration", "At a bound, %"),
                  f ->
                      List.of(
                          time(f, 1),
                          figure(f.get("iterationNanos")),
                          count(100 * f.get("active")))));
      case SOLVE ->
          report.add(
              "solve",
              "Time to a solution, objective and creation of the solver included:",
              byEntry(
                  results,
                  task,
                  List.of("Milliseconds", "Evaluations"),
                  f -> List.of(time(f, 1e6), count(f.get("evaluations")))));
      case SMALL ->
          report.add(
              "small",
              "Whole solves, objective included:",
              byEntry(
                  results,
                  task,
                  List.of(
                      "µs per solve", "Evaluations", "ns per evaluation", "Heap bytes per solve"),
                  f ->
                      List.of(
                          time(f, 1e3),
                          count(f.get("evaluations")),
                          figure(f.get("nanos") / f.get("evaluations")),
                          count(f.get("allocated")))));
      case LATENCY ->
          report.add(
              "latency",
              "Percentiles of one solve's time, in microseconds:",
              byEntry(
                  results,
                  task,
                  List.of("50th", "90th", "99th"),
                  f ->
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
    var headings = new ArrayList<>(List.of("Solver"));
    results.sizes(task).forEach(n -> headings.add("n = " + size(n)));
    var table = new Table(headings);
    for (Contender contender : results.contenders(task)) {
      var row = new ArrayList<>(List.of(contender.label()));
      results.sizes(task).forEach(n -> row.add(cell.apply(results.of(task, n, contender))));
      if (!row.stream().skip(1).allMatch(figure(Double.NaN)::equals)) {
        table.add(row);
      }
    }
    return table;
  }

  private static Table byEntry(
      Results results, Task task, List<String> columns, Function<Figures, List<String>> cells) {
    var headings = new ArrayList<>(List.of("n", "Solver"));
    headings.addAll(columns);
    var table = new Table(headings);
    for (Entry entry : results.entries(task)) {
      var row = new ArrayList<>(List.of(size(entry.n()), entry.contender().label()));
      row.addAll(cells.apply(results.of(task, entry.n(), entry.contender())));
      table.add(row);
    }
    return table;
  }
}
