package io.qqn.bench.fit;

import io.qqn.bench.fit.judge.FitReferee;
import io.qqn.bench.fit.judge.Run;
import io.qqn.bench.fit.judge.Verdict;
import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.fit.solver.Contestant;
import io.qqn.bench.fit.solver.Ours;
import io.qqn.bench.fit.solver.SciPy;
import io.qqn.bench.suite.report.Table;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Moré, Garbow and Hillstrom's functions, against the trust-region reflective method. */
final class MghPart {
  private final List<Squares> problems;

  MghPart(List<Squares> problems) {
    this.problems = problems;
  }

  void run(String title, @Nullable SciPy scipy, Printer printer) {
    List<Contestant<Squares>> solvers = new ArrayList<>(List.of(Ours.leastSquares(true)));
    if (scipy != null) {
      solvers.add(scipy.trf(SciPy.TIGHT, true));
      solvers.add(scipy.trf(SciPy.TIGHT, false));
    }
    List<Results> all =
        Results.of(solvers, problems, (solver, p) -> FitReferee.run(solver, p, negligible(p)));
    Results ours = all.get(0);
    Table table =
        new Table(
            List.of("Solver", "Solved", "And reported so", "False claims"),
            List.of("At a higher minimum than QQN", "At a lower one", "Calls", "QQN ÷ this"));
    for (Results results : all) {
      table.row(
          results.solver(),
          results.count(Verdict.SOLVED),
          results.runs().stream().filter(run -> run.solved() && run.answer().converged()).count(),
          results.count(Verdict.FALSE_CLAIM),
          timesBelow(ours, results),
          timesBelow(results, ours),
          results.against(ours, Run::calls));
    }
    printer.print("%s, %d runs".formatted(title, problems.size()), table, all);
  }

  private long timesBelow(Results a, Results b) {
    return a.solvedWith(b)
        .filter(
            i ->
                FitReferee.isBelow(
                    a.runs().get(i).value(), b.runs().get(i).value(), negligible(problems.get(i))))
        .count();
  }

  /**
   * Returns the value of residuals a billionth of those at the best of the function's starts. Its
   * own start would not do, since the value can be 1e38 there.
   */
  private double negligible(Squares problem) {
    return problems.stream()
        .filter(other -> function(other).equals(function(problem)))
        .mapToDouble(other -> 1e-18 * other.value(other.start()))
        .filter(Double::isFinite)
        .min()
        .orElseThrow();
  }

  private static String function(Squares problem) {
    return problem.name().replaceFirst(" x10*", "");
  }
}
