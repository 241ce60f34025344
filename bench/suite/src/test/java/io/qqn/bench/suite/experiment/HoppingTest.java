package io.qqn.bench.suite.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.bench.suite.analysis.SuccessRate;
import io.qqn.bench.suite.problem.Paper;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.problem.Rotated;
import io.qqn.bench.suite.run.Runner;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoppingTest {
  @Test
  void restartsSolveTheAnalyticAndTheRotatedProblems() {
    assertThat(share(Paper.analytic())).isGreaterThanOrEqualTo(0.95);
    assertThat(share(Rotated.all())).isGreaterThanOrEqualTo(0.85);
  }

  private static double share(List<Problem> problems) {
    var optimizers = List.of(Contestants.QQN.withRestarts());
    return SuccessRate.of(Runner.run(problems, optimizers, 10, run -> {})).share();
  }
}
