package io.qqn.bench.speed.report;

import static io.qqn.bench.speed.race.Contender.LBFGSPP;
import static io.qqn.bench.speed.race.Contender.LIBLBFGS;
import static io.qqn.bench.speed.race.Contender.QQN_1;
import static io.qqn.bench.speed.race.Contender.QQN_2;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qqn.bench.speed.problem.Problem;
import io.qqn.bench.speed.race.Contender;
import io.qqn.bench.speed.race.Entry;
import io.qqn.bench.speed.race.Figures;
import io.qqn.bench.speed.race.Results;
import io.qqn.bench.speed.race.Task;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final Results results = new Results();

  private void timed(Contender contender, double... turns) {
    for (double nanos : turns) {
      results.add(new Entry(Task.SWEEP, 1_000_000, contender), "nanos", nanos);
    }
  }

  private List<Target> targetsThatRan() {
    return new Targets(results).of(Task.SWEEP).stream().filter(Target::ran).toList();
  }

  private void solved(Contender contender, Problem problem, String name, double... turns) {
    for (double figure : turns) {
      results.add(new Entry(Task.SOLUTION, 10, contender), Figures.key(name, problem), figure);
    }
  }

  @Test
  void comparesWithTheFasterPeerTurnByTurn() {
    timed(QQN_1, 10, 20, 500);
    timed(QQN_2, 10, 10, 10);
    timed(LBFGSPP, 30, 60, 30);
    timed(LIBLBFGS, 90, 90, 90);
    assertThat(targetsThatRan()).extracting(Target::measured).containsExactly(3.0, 3.0);
    assertThat(targetsThatRan()).extracting(Target::met).containsExactly(true, false);
  }

  @Test
  void takesTheFastestPeerOnEachProblemAndThenTheGeometricMean() {
    Task.SOLUTION.problems().forEach(problem -> solved(Contender.QQN, problem, "nanos", 2));
    Task.SOLUTION.problems().forEach(problem -> solved(LIBLBFGS, problem, "nanos", 16));
    solved(LBFGSPP, Problem.QUADRATIC, "nanos", 1);
    solved(LBFGSPP, Problem.VALLEY, "nanos", 4);
    solved(LBFGSPP, Problem.ABSOLUTE, "nanos", 100);
    var standing = new Standing(results, Task.SOLUTION, 10);
    assertThat(standing.speedUp(Contender.QQN, Standing.NATIVE)).isCloseTo(2, within(1e-12));
    assertThat(SolutionTables.slower(List.of(standing)))
        .contains("(Quadratic): 2 at n = 10.")
        .doesNotContain("Valley", "Default");
    assertThat(new Targets(results).of(Task.SOLUTION))
        .as("with two peers missing")
        .noneMatch(Target::ran);

    solved(LBFGSPP, Problem.QUADRATIC, "missed", 1);
    assertThat(standing.speedUp(Contender.QQN, Standing.NATIVE, Problem.QUADRATIC)).isEqualTo(8);
    solved(LIBLBFGS, Problem.QUADRATIC, "missed", 1);
    assertThat(standing.speedUp(Contender.QQN, Standing.NATIVE)).isCloseTo(4, within(1e-12));

    solved(Contender.QQN, Problem.VALLEY, "missed", 0.1);
    assertThat(standing.speedUp(Contender.QQN, Standing.NATIVE)).isNaN();
  }

  @Test
  void missingPeerMeetsNoTarget() {
    timed(QQN_1, 1);
    timed(LIBLBFGS, 27);
    assertThat(targetsThatRan()).isEmpty();
    String table = Target.table(new Targets(results).of(Task.SWEEP)).toString();
    assertThat(table).contains("not run").doesNotContain("| met", "missed");
  }

  @Test
  void roundsToThreeDigits() {
    assertThat(List.of(0.012345, 9.996, 123456.0, 0.0, Double.NaN))
        .map(Table::figure)
        .containsExactly("0.0123", "10.0", "123,000", "0", "–");
  }

  @Test
  void refreshesOnlyTheNamedBlock() {
    String page = "a <!-- x -->old<!-- /x --> b <!-- y -->kept<!-- /y -->";
    assertThat(Page.refresh(page, Map.of("x", "new\n")))
        .isEqualTo("a <!-- x -->\n\nnew\n\n<!-- /x --> b <!-- y -->kept<!-- /y -->");
    assertThatIllegalArgumentException().isThrownBy(() -> Page.refresh(page, Map.of("z", "")));
  }

  @Test
  void theManualHasPlacesForTheTablesOfEveryRace() throws IOException {
    var report = new Report();
    for (Task task : Task.values()) {
      Tables.add(report, results, task);
    }
    String page = Files.readString(Path.of(System.getProperty("qqn.home"), "docs/performance.md"));
    assertThat(Page.refresh(page, report.blocks())).isNotEqualTo(page);
  }
}
