package io.qqn.bench.suite.experiment;

import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.problem.Large;
import io.qqn.bench.suite.problem.Mgh;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Section;
import io.qqn.bench.suite.report.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The claim about failed searches, which only the solver itself can count. */
final class Failures {
  private static final List<QqnOptimizer> OPTIMIZERS =
      List.of(
          Contestants.TEXTBOOK,
          Contestants.NORMALIZED,
          Contestants.PAPER,
          Contestants.LBFGS,
          Contestants.QQN);

  private Failures() {}

  static Section section(int starts) {
    Section section = new Section("Failed searches");
    section.paragraph(
        "The claim: 73% fewer line-search failures than L-BFGS on ill-conditioned problems. Totals"
            + " over the Moré–Garbow–Hillstrom functions and the large problems, run to a gradient"
            + " of 1e-6. A search fails when it ends without a point to accept.");
    List<Problem> problems =
        Stream.concat(Mgh.unbounded().stream(), Large.unbounded().stream()).toList();
    Table table = new Table("Optimizer", "Iterations", "Failed searches", "Runs with one", "Runs");
    for (QqnOptimizer optimizer : OPTIMIZERS) {
      List<Result> results = new ArrayList<>();
      for (Problem problem : problems) {
        for (int run = 0; run < starts; run++) {
          results.add(solve(problem, run, optimizer.optionsFor(problem).gradientTolerance(1e-6)));
        }
      }
      table.row(
          optimizer.name(),
          results.stream().mapToLong(Result::iterations).sum(),
          results.stream().mapToLong(Result::failedSearches).sum(),
          results.stream().filter(result -> result.failedSearches() > 0).count(),
          results.size());
    }
    section.table(table);
    return section;
  }

  private static Result solve(Problem problem, int run, Options.Builder options) {
    return Qqn.minimize(problem.objective(), problem.start(run), options.build());
  }
}
