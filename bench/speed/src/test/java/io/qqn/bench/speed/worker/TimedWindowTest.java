package io.qqn.bench.speed.worker;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.Qqn;
import io.qqn.bench.peers.Breeze;
import io.qqn.bench.speed.problem.Springs;
import io.qqn.bench.speed.race.Contender;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When the clock starts, the solvers must be in the state that the tables claim. */
class TimedWindowTest {
  @ParameterizedTest
  @ValueSource(ints = {1_000, 300_000})
  void historiesAreFull(int n) {
    var options = Settings.of(Contender.QQN_1).maxEvaluations(Meter.FILL).build();
    assertThat(Qqn.minimize(Springs::evaluate, Springs.start(n), options).iterations())
        .isGreaterThan(Contender.MEMORY);
    var breeze =
        Breeze.minimize(Springs::evaluate, Springs.start(n), Contender.MEMORY, 0, Meter.FILL);
    assertThat(breeze.iterations()).isGreaterThan(Contender.MEMORY);
  }

  @ParameterizedTest
  @ValueSource(ints = {1_000, 300_000})
  void manyBoundsAreActive(int n) {
    double[] lower = Springs.lowerBounds(n);
    double[] upper = Springs.upperBounds(n);
    var options = Settings.of(Contender.QQN_1).bounds(lower, upper).maxEvaluations(Meter.FILL);
    var result =
        Qqn.minimize(Springs::evaluateBuffers, Springs.startBuffer(n, true), options.build());
    double[] x = result.x();
    long active = IntStream.range(0, n).filter(i -> x[i] == lower[i] || x[i] == upper[i]).count();
    assertThat((double) active / n).isBetween(0.2, 0.8);
    assertThat(result.iterations()).isGreaterThan(Contender.MEMORY);
  }
}
