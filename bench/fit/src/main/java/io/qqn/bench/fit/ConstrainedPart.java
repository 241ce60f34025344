package io.qqn.bench.fit;

import io.qqn.bench.fit.judge.ProgramReferee;
import io.qqn.bench.fit.judge.Run;
import io.qqn.bench.fit.judge.Verdict;
import io.qqn.bench.fit.problem.HockSchittkowski;
import io.qqn.bench.fit.problem.Program;
import io.qqn.bench.fit.solver.Contestant;
import io.qqn.bench.fit.solver.Ours;
import io.qqn.bench.fit.solver.SciPy;
import io.qqn.bench.suite.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Hock and Schittkowski's problems, against SLSQP. */
final class ConstrainedPart {
  private ConstrainedPart() {}

  static void run(@Nullable SciPy scipy, Printer printer) {
    List<Contestant<Program>> solvers = new ArrayList<>(List.of(Ours.constrained()));
    if (scipy != null) {
      for (double tolerance : new double[] {1e-6, 1e-10, 1e-12, 1e-14}) {
        solvers.add(scipy.slsqp(tolerance, false));
        solvers.add(scipy.slsqp(tolerance, true));
      }
    }
    List<Program> problems = HockSchittkowski.all();
    List<Results> all = Results.of(solvers, problems, ProgramReferee::run);
    Table table =
        new Table(
            List.of("Solver", "Solved", "At another stationary point", "False claims", "Unsolved"),
            List.of("Evaluations", "QQN ÷ this"));
    for (Results results : all) {
      table.row(
          results.solver(),
          Stream.of(Verdict.SOLVED, Verdict.ELSEWHERE, Verdict.FALSE_CLAIM, Verdict.UNSOLVED)
              .map(results::count),
          results.against(all.get(0), Run::calls));
    }
    printer.print("Hock and Schittkowski, %d problems".formatted(problems.size()), table, all);
  }
}
