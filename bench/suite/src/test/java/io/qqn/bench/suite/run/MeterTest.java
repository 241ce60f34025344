package io.qqn.bench.suite.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.qqn.Method;
import io.qqn.bench.suite.Samples;
import io.qqn.bench.suite.example.BoldDriver;
import io.qqn.bench.suite.example.Himmelblau;
import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Box;
import io.qqn.bench.suite.problem.Goal;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.problem.Starts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MeterTest {
  private static final Optimizer HALVING = new Samples.Halving();
  private static final Problem EASY = Samples.parabola("easy", Goal.value(1));

  @Test
  void countsUpToTheFirstSuccess() {
    assertThat(Meter.run(EASY, HALVING, 0)).isEqualTo(new Run(EASY, HALVING.name(), 0, true, 4, 1));
  }

  @Test
  void theExampleOptimizerSolvesTheExampleProblem() {
    assertThat(Meter.run(new Himmelblau().get(), new BoldDriver(), 0).success()).isTrue();
  }

  @Test
  void endsARunAtItsBudget() {
    Run run = Meter.run(Samples.parabola("p", Goal.value(0)), HALVING, 0);
    assertThat(run.success()).isFalse();
    assertThat(run.evaluations()).isEqualTo(20);
  }

  @Test
  void givesNoCreditOutsideTheBox() {
    Run run = Meter.run(EASY.within(Box.uniform(1, 3, 9), ""), HALVING, 0);
    assertThat(run.success()).isFalse();
    assertThat(run.value()).isEqualTo(16);
  }

  @Test
  void givesNoCreditForAHighPlateau() {
    Problem cliff =
        Problem.of(
            "cliff",
            "",
            (x, gradient) -> {
              gradient[0] = x[0] > 5 ? 1 : 0;
              return x[0] > 5 ? x[0] : 100;
            },
            Starts.at(8),
            Goal.gradient(1e-6),
            20);
    assertThat(Meter.run(cliff, HALVING, 0).success()).isFalse();
  }

  @Test
  void refusesTwoProblemsOfOneName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Runner.run(List.of(EASY, EASY), List.of(HALVING), 1, run -> {}))
        .withMessageContaining("\"easy\"");
  }

  @Test
  void tuningFindsTheBestRateOfItsGrid() {
    // A rate of 0.3 multiplies x by 0.4: 8, 3.2, 1.28, 0.512.
    assertThat(Meter.run(EASY, new Tuned("d", Method::gradientDescent), 0).evaluations())
        .isEqualTo(4);
  }

  @Test
  void theCacheServesOnlyTheSameVersionAndProblem(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("cache");
    RunCache first = new RunCache(file, false);
    first.run("1", EASY, HALVING, 0);
    first.save();
    // The goal is no part of the key, so a changed one shows whether a run was made again.
    Problem easier = Samples.parabola("easy", Goal.value(16));
    Problem moved = Problem.of("easy", "", EASY.objective(), Starts.at(2), EASY.goal(), 20);
    assertThat(new RunCache(file, false).run("1", easier, HALVING, 0).evaluations()).isEqualTo(4);
    assertThat(new RunCache(file, true).run("1", easier, HALVING, 0).evaluations()).isEqualTo(2);
    assertThat(new RunCache(file, false).run("2", easier, HALVING, 0).evaluations()).isEqualTo(2);
    assertThat(new RunCache(file, false).run("1", moved, HALVING, 0).evaluations()).isEqualTo(2);
  }
}
