package io.qqn.bench.fit;

import io.qqn.bench.fit.judge.FitReferee;
import io.qqn.bench.fit.judge.Run;
import io.qqn.bench.fit.judge.Verdict;
import io.qqn.bench.fit.problem.Fits.Certified;
import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.fit.solver.Contestant;
import io.qqn.bench.fit.solver.Ours;
import io.qqn.bench.fit.solver.SciPy;
import io.qqn.bench.suite.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** NIST's regressions, against MINPACK's Levenberg–Marquardt. */
final class NistPart {
  private NistPart() {}

  static void run(List<Certified> problems, boolean exact, @Nullable SciPy scipy, Printer printer) {
    List<Contestant<Squares>> solvers = new ArrayList<>(List.of(Ours.leastSquares(exact)));
    if (scipy != null) {
      for (double tolerance : new double[] {SciPy.DEFAULT, SciPy.TIGHT}) {
        solvers.add(scipy.lm(tolerance, true, exact));
        solvers.add(scipy.lm(tolerance, false, exact));
      }
    }
    List<Results> all = Results.of(solvers, problems, FitReferee::run);
    Results ours = all.get(0);
    Table table =
        new Table(
            List.of("Solver", "Right to four digits", "Standard errors within 1%", "False claims"),
            List.of("Calls until right", "QQN ÷ this", "Calls until it stops", "QQN ÷ this"));
    for (Results results : all) {
      table.row(
          results.solver(),
          results.count(Verdict.SOLVED),
          rightErrors(problems, results.runs()),
          results.count(Verdict.FALSE_CLAIM),
          results.against(ours, Run::callsUntilRight),
          results.against(ours, Run::calls));
    }
    String jacobian = exact ? "with" : "without";
    printer.print("NIST, %d runs %s a Jacobian".formatted(problems.size(), jacobian), table, all);
  }

  private static String rightErrors(List<Certified> problems, List<Run> runs) {
    var errors = runs.stream().map(run -> run.answer().standardErrors()).toList();
    if (errors.stream().allMatch(each -> each.isEmpty())) {
      return "none given";
    }
    return Long.toString(
        IntStream.range(0, runs.size())
            .filter(i -> errors.get(i).filter(problems.get(i)::hasDeviations).isPresent())
            .count());
  }
}
