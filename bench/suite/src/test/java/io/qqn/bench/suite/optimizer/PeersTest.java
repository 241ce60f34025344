package io.qqn.bench.suite.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qqn.bench.peers.Python;
import io.qqn.bench.suite.problem.Box;
import io.qqn.bench.suite.problem.Mgh;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.run.Meter;
import io.qqn.bench.suite.run.Run;
import java.io.IOException;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PeersTest {
  private static final Problem ROSENBROCK = Mgh.unbounded().get(0);

  @Test
  void sciPyServesStoppedAndFinishedRunsInTurn() throws IOException {
    Optional<Python> python = Python.withScipy();
    assumeTrue(python.isPresent(), Python.MISSING);
    try (SciPy scipy = new SciPy(python.orElseThrow())) {
      Optimizer lbfgsb = scipy.lbfgsb(SciPy.MEMORY);
      Run first = Meter.run(ROSENBROCK, lbfgsb, 0);
      assertThat(first.success()).isTrue();
      assertThat(first.evaluations()).isBetween(40, 50);
      Problem bounded = ROSENBROCK.within(Box.uniform(2, -2, 0.5), "");
      assertThat(lbfgsb.minimize(bounded.objective(), bounded, 0))
          .containsExactly(new double[] {0.5, 0.25}, within(1e-7));
      assertThat(Meter.run(ROSENBROCK, lbfgsb, 0)).isEqualTo(first);
    }
  }

  @Test
  void breezeSolvesRosenbrock() {
    assertThat(Meter.run(ROSENBROCK, new BreezeLbfgs(), 0).success()).isTrue();
  }
}
