package io.qqn.bench.suite.experiment;

import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.problem.Paper;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.problem.Rotated;
import io.qqn.bench.suite.problem.Rugged;
import io.qqn.bench.suite.report.Cells;
import io.qqn.bench.suite.report.Section;
import io.qqn.bench.suite.report.Table;
import io.qqn.bench.suite.run.Runs;
import java.util.List;
import java.util.stream.Stream;

/** What restarts do for QQN and for L-BFGS. */
final class Hopping {
  private static final List<QqnOptimizer> OPTIMIZERS =
      List.of(
          Contestants.QQN,
          Contestants.QQN.withRestarts(),
          Contestants.LBFGS,
          Contestants.LBFGS.withRestarts());

  private Hopping() {}

  static Section section(Lab lab, int starts) {
    Runs analytic = lab.run("Restarts, analytic", Paper.analytic(), OPTIMIZERS, starts);
    Runs rotated = lab.run("Restarts, rotated", Rotated.all(), OPTIMIZERS, starts);
    Runs rugged = lab.run("Restarts, others", Rugged.all(), OPTIMIZERS, starts);
    Section section = new Section("Restarts");
    section.paragraph(
        "Success within 10,000 evaluations. The rotated problems are the paper's four multimodal"
            + " functions with the same thresholds, each turned and shifted in three random ways."
            + " The other functions must be taken to their global minimum.");
    Table sets = new Table("Problems", analytic.optimizers());
    addRates(sets, "The paper's 21 analytic", analytic);
    for (Runs runs : List.of(rotated, rugged)) {
      runs.categories().forEach(category -> addRates(sets, category, runs.in(category)));
    }
    section.table(sets);
    section.topic("Every problem", "Successes, and in parentheses their median evaluations.");
    Table each = new Table("Problem", analytic.optimizers());
    for (Runs runs : List.of(analytic, rotated, rugged)) {
      for (Problem problem : runs.problems()) {
        each.row(problem.name(), columns(runs.on(problem::equals)).map(Cells::solved));
      }
    }
    section.table(each);
    return section;
  }

  private static void addRates(Table table, String name, Runs runs) {
    table.row(name, columns(runs).map(Cells::rate));
  }

  private static Stream<Runs> columns(Runs runs) {
    return runs.optimizers().stream().map(runs::by);
  }
}
