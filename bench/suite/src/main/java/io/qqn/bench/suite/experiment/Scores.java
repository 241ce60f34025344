package io.qqn.bench.suite.experiment;

import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.optimizer.SciPy;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Cells;
import io.qqn.bench.suite.report.Table;
import io.qqn.bench.suite.run.Runs;
import java.util.List;
import java.util.stream.Stream;

/** A table with a row per optimizer: runs solved and the ratio against SciPy, for each category. */
final class Scores {
  private final Lab lab;
  private final List<Problem> problems;
  private final List<String> categories;
  private final int starts;
  private final Runs reference;
  private final Table table;

  Scores(Lab lab, List<Problem> problems, int starts) {
    this.lab = lab;
    this.problems = problems;
    this.starts = starts;
    categories = problems.stream().map(Problem::category).distinct().toList();
    reference = lab.reference(problems, SciPy.MEMORY, starts);
    table = new Table("Optimizer", categories.stream().flatMap(this::header));
    add(reference);
  }

  private Stream<String> header(String category) {
    long size = problems.stream().filter(problem -> problem.category().equals(category)).count();
    return Stream.of(category + ": solved of " + size * starts, "Ratio");
  }

  Scores addSciPy(int memory) {
    return add(lab.reference(problems, memory, starts));
  }

  Scores add(String title, List<? extends Optimizer> optimizers) {
    return add(lab.run(title, problems, optimizers, starts));
  }

  private Scores add(Runs runs) {
    for (String optimizer : runs.optimizers()) {
      Runs own = runs.by(optimizer);
      table.row(
          optimizer,
          categories.stream()
              .flatMap(
                  category ->
                      Stream.of(
                          String.valueOf(own.in(category).successes()),
                          Cells.ratio(own.in(category), reference.in(category)))));
    }
    return this;
  }

  Table table() {
    return table;
  }
}
