package io.qqn;

import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Runs.assertEvaluated;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.testing.Recorder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestartsTest {
  private static final Objective RASTRIGIN =
      separable(
          x -> 10 + x * x - 10 * Math.cos(2 * Math.PI * x),
          x -> 2 * x + 20 * Math.PI * Math.sin(2 * Math.PI * x));
  private static final double[] START = {3, -4};

  private static Options.Builder hopping(long seed) {
    return Options.builder().restarts(seed).maxEvaluations(3000);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void hopsReachTheGlobalMinimumAndReturnTheBestPoint(long seed) {
    assertThat(Qqn.minimize(RASTRIGIN, START).value()).isGreaterThan(0.9);
    Recorder f = new Recorder(RASTRIGIN);
    Result result = Qqn.minimize(f, START, hopping(seed).build());
    assertSolved(result, 1e-6, 0, 0);
    assertEvaluated(result, RASTRIGIN);
    assertThat(f.points).hasSize((int) result.evaluations()).hasSizeLessThanOrEqualTo(3000);
  }

  @Test
  void theSeedAloneDecidesTheHops() {
    List<List<double[]>> runs = new ArrayList<>();
    for (long seed : new long[] {1, 1, 2}) {
      Recorder f = new Recorder(RASTRIGIN);
      Qqn.minimize(f, START, hopping(seed).maxEvaluations(200).build());
      runs.add(f.points);
    }
    assertThat(runs.get(0).toArray()).isEqualTo(runs.get(1).toArray());
    assertThat(runs.get(0).toArray()).isNotEqualTo(runs.get(2).toArray());
  }

  @Test
  void hopsStayInTheBox() {
    Recorder f = new Recorder(RASTRIGIN);
    Result result =
        Qqn.minimize(f, START, hopping(1).bounds(array(0.7, -5), array(5, -1.7)).build());
    assertSolved(result, 0.02, 1, -2);
    assertThat(f.points).allMatch(x -> 0.7 <= x[0] && x[0] <= 5 && -5 <= x[1] && x[1] <= -1.7);
  }

  @Test
  void aHopOutsideTheDomainIsNotTheEnd() {
    Objective f = (x, gradient) -> x[0] > 3.2 ? Double.NaN : RASTRIGIN.evaluate(x, gradient);
    assertSolved(Qqn.minimize(f, START, hopping(1).build()), 1e-6, 0, 0);
  }

  @Test
  void aTargetValueEndsTheHopping() {
    Result result = Qqn.minimize(RASTRIGIN, START, hopping(1).targetValue(3).build());
    assertThat(result.status()).isEqualTo(Status.TARGET_VALUE);
    assertThat(result.evaluations()).isLessThan(3000);
  }
}
