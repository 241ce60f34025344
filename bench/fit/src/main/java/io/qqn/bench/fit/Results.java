package io.qqn.bench.fit;

import io.qqn.bench.fit.judge.Run;
import io.qqn.bench.fit.judge.Verdict;
import io.qqn.bench.fit.solver.Contestant;
import io.qqn.bench.suite.report.Table;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** The runs of one solver, in the order of the problems. */
record Results(String solver, List<Run> runs) {
  /** Runs each solver on each problem. */
  static <S, P> List<Results> of(
      List<Contestant<S>> solvers, List<P> problems, BiFunction<Contestant<S>, P, Run> referee) {
    return solvers.stream()
        .map(s -> new Results(s.name(), problems.stream().map(p -> referee.apply(s, p)).toList()))
        .toList();
  }

  /** Returns a row for each problem and a column for each solver. */
  static Table details(List<Results> all) {
    Table table = new Table("Problem: verdict, value, calls", all.stream().map(Results::solver));
    for (int i = 0; i < all.get(0).runs.size(); i++) {
      int problem = i;
      List<Run> row = all.stream().map(results -> results.runs.get(problem)).toList();
      table.row(
          row.get(0).problem(),
          row.stream()
              .map(run -> "%s, %.8g, %d".formatted(run.verdict(), run.value(), run.calls())));
    }
    return table;
  }

  long count(Verdict verdict) {
    return runs.stream().filter(run -> run.verdict() == verdict).count();
  }

  /** Returns the indices of the problems that both solve. */
  IntStream solvedWith(Results other) {
    return IntStream.range(0, runs.size())
        .filter(i -> runs.get(i).solved() && other.runs.get(i).solved());
  }

  /** Returns the geometric mean of a count on the problems both solve, and ours over it. */
  List<String> against(Results ours, ToIntFunction<Run> count) {
    double mean = mean(ours, count);
    return List.of("%.1f".formatted(mean), "%.2f".formatted(ours.mean(this, count) / mean));
  }

  private double mean(Results other, ToIntFunction<Run> count) {
    return Math.exp(
        solvedWith(other)
            .mapToDouble(i -> Math.log(count.applyAsInt(runs.get(i))))
            .average()
            .orElse(Double.NaN));
  }
}
