package io.qqn.bench.suite.experiment;

import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Paper;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.report.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The parts of the report, in order. */
public enum Experiment {
  PAPER,
  RESTARTS,
  DEFAULTS,
  ABLATION,
  VARIANTS,
  SWEEPS,
  ROSENBROCK,
  FAILURES,
  IMAGES;

  /** The sets for choosing defaults have many problems, and need fewer starts of each. */
  private static final int MOST_STARTS = 3;

  /**
   * What the user chose.
   *
   * @param starts runs per problem
   * @param problems these replace the paper's, unless there are none
   * @param optimizers these join the comparison on those problems
   * @param images a folder of IDX files
   */
  public record Choices(
      int starts, List<Problem> problems, List<Optimizer> optimizers, Path images) {}

  /** Makes the runs and returns their section. */
  public Section run(Lab lab, Choices choices) throws IOException {
    int few = Math.min(MOST_STARTS, choices.starts());
    return switch (this) {
      case PAPER ->
          choices.problems().isEmpty()
              ? new Comparison(lab, Paper.all(), choices.optimizers(), choices.starts())
                  .withClaims()
              : new Comparison(lab, choices.problems(), choices.optimizers(), choices.starts())
                  .plain();
      case RESTARTS -> Hopping.section(lab, choices.starts());
      case DEFAULTS -> new Defaults(lab, Contestants.QQN, 1).section(false);
      case ABLATION -> Variants.ablation(lab, few);
      case VARIANTS -> Variants.parts(lab, few);
      case SWEEPS -> Variants.sweeps(lab, few);
      case ROSENBROCK -> Races.rosenbrock(lab);
      case FAILURES -> Failures.section(few);
      case IMAGES -> Races.images(lab, choices.images(), few);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
