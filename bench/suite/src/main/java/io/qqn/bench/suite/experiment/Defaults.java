package io.qqn.bench.suite.experiment;

import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.bench.suite.analysis.StatusAudit;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.optimizer.SciPy;
import io.qqn.bench.suite.problem.Large;
import io.qqn.bench.suite.problem.Mgh;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Cells;
import io.qqn.bench.suite.report.Section;
import io.qqn.bench.suite.report.Table;
import io.qqn.bench.suite.run.Run;
import io.qqn.bench.suite.run.Runs;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Scores one set of options against SciPy on the sets for choosing defaults. */
public final class Defaults {
  static final String RULES =
      "A run is solved when no entry of the projected gradient exceeds 1e-6, within 600 evaluations"
          + " (5,000 for the large problems). The ratio is the geometric mean of evaluations against"
          + " SciPy's L-BFGS-B with 10 pairs, over the runs that both solve.";
  private static final String NIST = "NIST";

  private record Verdict(Problem problem, Result result, StatusAudit audit) {}

  private final Runs ours;
  private final Runs theirs;
  private final List<Verdict> verdicts;

  /** Makes the runs, from the standard start and starts − 1 others near it. */
  public Defaults(Lab lab, QqnOptimizer optimizer, int starts) throws IOException {
    List<Problem> problems = Stream.concat(problems().stream(), lab.nist().stream()).toList();
    theirs = lab.reference(problems, SciPy.MEMORY, starts);
    ours = lab.run("Defaults", problems, List.of(optimizer), starts);
    verdicts = problems.stream().map(problem -> judge(optimizer, problem)).toList();
  }

  /** Returns the sets that need no data. */
  static List<Problem> problems() {
    return Stream.of(Mgh.unbounded(), Large.unbounded(), Mgh.bounded(), Large.bounded())
        .flatMap(List::stream)
        .toList();
  }

  private static Verdict judge(QqnOptimizer optimizer, Problem problem) {
    Result result =
        Qqn.minimize(
            problem.objective(),
            problem.start(0),
            optimizer.optionsFor(problem).maxEvaluations(10_000).build());
    return new Verdict(problem, result, StatusAudit.of(problem, result));
  }

  /** Returns the scores, and if asked a row for every problem. */
  public Section section(boolean verbose) {
    Section section = new Section("Against SciPy on the sets for choosing defaults");
    section.paragraph(
        RULES
            + " A NIST run is right with four digits in every parameter, and its ratio counts the"
            + " evaluations until each side stops by itself. The last two columns come from one more"
            + " run of each problem, with the default stopping rule and 10,000 evaluations: they"
            + " count statuses that Newton's method contradicts.");
    Table table =
        new Table("Set", "Runs", "Solved", "By SciPy", "Ratio", "False success", "False failure");
    for (String category : ours.categories()) {
      addScore(table, category, problem -> problem.category().equals(category));
    }
    addScore(table, "MGH and large", p -> !p.box().isBounded() && !p.category().equals(NIST));
    addScore(table, "MGH and large, bounded", p -> p.box().isBounded());
    section.table(table);
    List<Verdict> shown =
        verdicts.stream().filter(v -> verbose || v.audit() != StatusAudit.TRUE).toList();
    if (!shown.isEmpty()) {
      section.topic(
          verbose ? "Every problem" : "Contradicted statuses",
          "Evaluations from the standard start, in parentheses where the run is not solved; then"
              + " how the run with the default stopping rule ended.");
      section.table(details(shown));
    }
    return section;
  }

  private void addScore(Table table, String name, Predicate<Problem> set) {
    Runs own = ours.on(set);
    Runs reference = theirs.on(set);
    table.row(
        name,
        own.size(),
        own.successes(),
        reference.size() == 0 ? Cells.NONE : reference.successes(),
        Cells.ratio(own, reference),
        count(set, StatusAudit.FALSE_SUCCESS),
        count(set, StatusAudit.FALSE_FAILURE));
  }

  private long count(Predicate<Problem> set, StatusAudit audit) {
    return verdicts.stream().filter(v -> v.audit() == audit && set.test(v.problem())).count();
  }

  private Table details(List<Verdict> shown) {
    Table table =
        new Table(
            "Problem", "QQN", "Value", "SciPy", "Value", "Status", "After", "Gradient", "Audit");
    for (Verdict verdict : shown) {
      Problem problem = verdict.problem();
      Result result = verdict.result();
      table.row(
          problem.name(),
          firstRun(ours, problem),
          firstRun(theirs, problem),
          result.status(),
          result.evaluations(),
          Cells.number("%.1e", problem.box().gradientNorm(result.x(), result.gradient())),
          verdict.audit() == StatusAudit.TRUE ? "" : verdict.audit());
    }
    return table;
  }

  private static List<String> firstRun(Runs runs, Problem problem) {
    return runs.on(problem::equals).list().stream()
        .findFirst()
        .map(run -> List.of(evaluations(run), Cells.number("%.6g", run.value())))
        .orElse(List.of(Cells.NONE, Cells.NONE));
  }

  private static String evaluations(Run run) {
    return run.success() ? String.valueOf(run.evaluations()) : "(" + run.evaluations() + ")";
  }
}
