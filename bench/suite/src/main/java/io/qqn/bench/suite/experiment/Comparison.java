package io.qqn.bench.suite.experiment;

import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.optimizer.SciPy;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Cells;
import io.qqn.bench.suite.report.Section;
import io.qqn.bench.suite.report.SuccessBars;
import io.qqn.bench.suite.report.Table;
import io.qqn.bench.suite.run.Runs;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every optimizer on every problem, from the same starts. */
final class Comparison {
  private final Runs runs;
  private final List<Optimizer> charted;
  private final List<String> chartedNames;
  private final int starts;

  /** Makes the runs, of the built-in optimizers and of the user's. */
  Comparison(Lab lab, List<Problem> problems, List<Optimizer> added, int starts) {
    List<Optimizer> optimizers = new ArrayList<>(Contestants.all(lab));
    optimizers.addAll(added);
    this.starts = starts;
    runs = lab.run("Comparison", problems, optimizers, starts);
    charted =
        Stream.concat(
                Contestants.CHARTED.stream()
                    .flatMap(name -> optimizers.stream().filter(o -> o.name().equals(name))),
                added.stream())
            .toList();
    chartedNames = charted.stream().map(Optimizer::name).toList();
  }

  /** Returns the tables and charts, with the paper's claims. */
  Section withClaims() {
    Section section = new Section("The benchmark paper's suite");
    section.paragraph(
        "The paper claims 84.6% success for QQN, 76.9% for L-BFGS and 42.3% for gradient descent.");
    addSuccess(section);
    section.topic(
        "Success against dimension",
        "The paper claims that QQN solves Rosenbrock in 80 to 100% of runs, and L-BFGS almost never.");
    addDimensions(section, "Rosenbrock", runs.on(p -> p.name().startsWith("Rosenbrock ")));
    addDimensions(section, "Multimodal problems", runs.in("Multimodal"));
    addDetails(
        section,
        named("Rosenbrock 10", "Beale 2", "Network 10-20-5", "Matyas 2"),
        named("Rosenbrock 2", "Beale 2", "Levi 2", "Styblinski-Tang 2"));
    return section;
  }

  /** Returns the tables and charts for problems that the user gave. */
  Section plain() {
    Section section = new Section("Comparison");
    addSuccess(section);
    addDetails(section, runs.problems(), runs.on(problem -> problem.size() == 2).problems());
    return section;
  }

  private void addSuccess(Section section) {
    section.paragraph(
        starts
            + " runs of each problem, without restarts. Percentages come with 95% intervals. The"
            + " ratio is the geometric mean of evaluations against SciPy, over the runs in which"
            + " both succeed. First-order methods have their rate tuned for each problem.");
    section.table(overall());
    List<Runs> categories = runs.categories().stream().map(runs::in).toList();
    section.picture(
        new SuccessBars("Success by category", runs.categories(), categories, chartedNames));
    section.picture(Figures.profile(runs, chartedNames));
  }

  private void addDetails(Section section, List<Problem> curves, List<Problem> paths) {
    section.topic("Convergence", "The lowest value so far; the median over the starts.");
    curves.forEach(problem -> section.picture(Figures.convergence(problem, charted, starts)));
    if (!paths.isEmpty()) {
      section.topic("Paths", "Each new lowest point from the first start. Lighter is lower.");
      paths.forEach(problem -> section.picture(Figures.paths(problem, charted)));
    }
    Significance.addTo(section, runs);
    section.topic(
        "Every problem",
        "Successes, and in parentheses their median evaluations. Optimizers are numbered as above.");
    section.table(perProblem());
  }

  private Table overall() {
    Table table = new Table("Optimizer", "All", runs.categories(), "Median evaluations", "Ratio");
    for (String optimizer : runs.optimizers()) {
      Runs own = runs.by(optimizer);
      table.row(
          optimizer,
          Cells.rate(own),
          runs.categories().stream().map(category -> Cells.rate(own.in(category))),
          Cells.median(own),
          Cells.ratio(own, runs.by(SciPy.NAME)));
    }
    return table;
  }

  private void addDimensions(Section section, String title, Runs family) {
    List<Integer> sizes = family.problems().stream().map(Problem::size).distinct().toList();
    if (!sizes.isEmpty()) {
      section.picture(
          new SuccessBars(
              title,
              sizes.stream().map(n -> "n = " + n).toList(),
              sizes.stream().map(n -> family.on(problem -> problem.size() == n)).toList(),
              chartedNames));
    }
  }

  private List<Problem> named(String... names) {
    return runs.problems().stream()
        .filter(problem -> List.of(names).contains(problem.name()))
        .toList();
  }

  private Table perProblem() {
    Table table = new Table("Problem", IntStream.rangeClosed(1, runs.optimizers().size()).boxed());
    for (Problem problem : runs.problems()) {
      Runs own = runs.on(problem::equals);
      table.row(problem.name(), own.optimizers().stream().map(own::by).map(Cells::solved));
    }
    return table;
  }
}
