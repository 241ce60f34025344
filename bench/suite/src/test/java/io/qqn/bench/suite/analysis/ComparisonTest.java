package io.qqn.bench.suite.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.bench.suite.Samples;
import io.qqn.bench.suite.problem.Goal;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.run.Run;
import io.qqn.bench.suite.run.Runs;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Problem PROBLEM = Samples.parabola("p", Goal.value(0));

  /** A count of 0 stands for a failure. */
  private static Runs runs(String optimizer, int... counts) {
    return new Runs(
        IntStream.range(0, counts.length)
            .mapToObj(i -> new Run(PROBLEM, optimizer, i, counts[i] > 0, counts[i], 0))
            .toList());
  }

  private static Runs join(Runs... parts) {
    return new Runs(Stream.of(parts).map(Runs::list).flatMap(List::stream).toList());
  }

  @Test
  void theRatioLeavesOutRunsThatEitherSideFails() {
    assertThat(Ratio.of(runs("a", 2, 8, 0, 5), runs("b", 1, 1, 7, 0)).orElseThrow())
        .isCloseTo(4, within(1e-12));
    assertThat(Ratio.of(runs("a", 0, 3), runs("b", 3, 0))).isEmpty();
  }

  @Test
  void theProfileComparesWithTheBestOfEachStart() {
    Profile profile = new Profile(join(runs("a", 2, 9, 0, 0), runs("b", 4, 3, 5, 0)));
    assertThat(profile.share("a", 1)).isEqualTo(0.25);
    assertThat(profile.share("a", 3)).isEqualTo(0.5);
    assertThat(profile.share("b", 2)).isEqualTo(0.75);
  }

  @Test
  void aWinMustSurviveTheCorrectionAndFailuresCostTheBudget() {
    // Between a and b, t = −3.67 on 4 degrees of freedom: p = 0.021.
    Runs pair = join(runs("a", 1, 2, 3), runs("b", 4, 5, 6));
    assertThat(new Pairwise(pair).wins("a", "b")).isEqualTo(1);
    assertThat(new Pairwise(pair).wins("b", "a")).isZero();
    Pairwise three = new Pairwise(join(pair, runs("c", 0, 0, 0)));
    assertThat(three.wins("a", "b")).isZero();
    assertThat(three.wins("a", "c")).isEqualTo(1);
  }

  @Test
  void theAuditCatchesAWrongStatusEitherWay() {
    Objective flat = (x, gradient) -> gradient[0] = 0;
    Objective undefined = (x, gradient) -> Double.NaN;
    assertThat(audit(PROBLEM.objective(), 8)).isEqualTo(StatusAudit.TRUE);
    assertThat(audit(flat, 8)).isEqualTo(StatusAudit.FALSE_SUCCESS);
    assertThat(audit(undefined, 0)).isEqualTo(StatusAudit.FALSE_FAILURE);
    assertThat(audit(undefined, 8)).isEqualTo(StatusAudit.TRUE);
  }

  private static StatusAudit audit(Objective seen, double start) {
    return StatusAudit.of(PROBLEM, Qqn.minimize(seen, new double[] {start}, Options.defaults()));
  }
}
