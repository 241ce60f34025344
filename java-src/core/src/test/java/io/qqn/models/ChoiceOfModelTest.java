package io.qqn.models;

import static io.qqn.testing.CheckpointBytes.saved;
import static io.qqn.testing.CheckpointBytes.settings;
import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.quadratic;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.finish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import io.qqn.Backend;
import io.qqn.Engine;
import io.qqn.Method;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Precision;
import io.qqn.Solver;
import io.qqn.bindings.QqnCore;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected choices are worked out from the rules in docs/algorithm.md. */
class ChoiceOfModelTest {
  private static final int PAIRS = QqnCore.QQN_MODEL_PAIRS;
  private static final int FLOATS = QqnCore.QQN_MODEL_FLOAT_SWEEPS;
  private static final int DENSE = QqnCore.QQN_MODEL_DENSE;
  private static final Duration LONG = Duration.ofSeconds(1);

  private static Options.Builder options() {
    return Options.builder();
  }

  private static List<Integer> choice(Solver solver) throws IOException {
    Map<Integer, Double> stored = settings(saved(solver));
    return Stream.of(QqnCore.QQN_MODEL, QqnCore.QQN_LEAST_MEMORY, QqnCore.QQN_MEMORY)
        .map(key -> stored.getOrDefault(key, Double.NaN).intValue())
        .toList();
  }

  /** Expects the model, and then the least and the greatest depth if they are given. */
  private static void assertChosen(int n, Options.Builder options, Integer... expected)
      throws IOException {
    List<List<Integer>> choices = new ArrayList<>();
    for (Engine engine : List.of(Engine.NATIVE, Engine.JAVA)) {
      try (Solver solver = Solver.create(n, options.engine(engine).build())) {
        solver.start(new double[n]);
        choices.add(choice(solver));
        try (Solver loaded = Solver.load(new ByteArrayInputStream(saved(solver)))) {
          choices.add(choice(loaded));
        }
      }
    }
    assertThat(choices).as("n = %d", n).containsOnly(choices.get(0));
    assertThat(choices.get(0)).as("n = %d", n).startsWith(expected);
  }

  @Test
  void byDefaultTheSizeDecides() throws IOException {
    assertChosen(1, options(), DENSE);
    assertChosen(48, options().l1(1), DENSE);
    assertChosen(49, options(), FLOATS, 5, 40);
    assertChosen(200_000, options(), FLOATS, 5, 35);
  }

  @Test
  void explicitOptionsKeepTheirMeaning() throws IOException {
    assertChosen(48, options().memory(3), PAIRS, 3, 3);
    assertChosen(49, options().memory(12).evaluationTime(LONG), FLOATS, 12, 12);
    assertChosen(48, options().historyPrecision(Precision.DOUBLE), DENSE);
    assertChosen(49, options().historyPrecision(Precision.DOUBLE), PAIRS, 5, 40);
    assertChosen(8, options().historyPrecision(Precision.SINGLE), PAIRS, 16, 16);
    assertChosen(49, options().historyPrecision(Precision.SINGLE), PAIRS, 40, 40);
    assertChosen(49, options().backend(Backend.OPENBLAS), PAIRS, 40, 40);
  }

  @Test
  void aPublishedLegKeepsPairsAtAFixedDepth() throws IOException {
    try (Solver solver = Solver.create(8, options().method(Method.qqn().unitLeg()).build())) {
      solver.start(new double[8]);
      assertThat(choice(solver)).containsExactly(PAIRS, 16, 16);
    }
  }

  @Test
  void aSlowObjectiveAffordsADenseModelOrADeeperHistory() throws IOException {
    Duration time = Duration.ofNanos(51_000);
    assertChosen(100, options().evaluationTime(time), DENSE);
    assertChosen(101, options().evaluationTime(time), FLOATS, 23, 40);
    assertChosen(100, options().evaluationTime(time).l1(1), FLOATS, 23, 40);
    assertChosen(1024, options().evaluationTime(LONG), DENSE);
    assertChosen(1025, options().evaluationTime(LONG), FLOATS, 200, 200);
    assertChosen(49, options().evaluationTime(Duration.ZERO), FLOATS, 5, 40);
    assertChosen(49, options().evaluationTime(Duration.ofSeconds(Long.MAX_VALUE)), DENSE);
  }

  @Test
  void limitsThatLimitNothingDoNotCount() throws IOException {
    Options.Builder open = options().bounds(filled(60, -INFINITY), filled(60, INFINITY)).l1(0);
    assertChosen(60, open.evaluationTime(LONG), DENSE);
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void aWarmStartKeepsTheModelAndSoDoesItsCheckpoint(Engine engine) throws IOException {
    Objective f = quadratic(filled(60, 1));
    for (Duration first : List.of(LONG, Duration.ZERO)) {
      try (Solver solver =
          Solver.create(60, options().engine(engine).evaluationTime(first).build())) {
        solver.minimize(f, new double[60]);
        List<Integer> before = choice(solver);
        Options.Builder next = options().evaluationTime(LONG.minus(first));
        solver.warmStart(new double[60], next.bounds(filled(60, -9), filled(60, 9)).build());
        assertThat(choice(solver)).isEqualTo(before);
        try (Solver loaded = Solver.load(new ByteArrayInputStream(saved(solver)))) {
          assertThat(choice(loaded)).isEqualTo(before);
          assertSameBits(finish(loaded, f), finish(solver, f));
        }
      }
    }
  }

  @Test
  @SuppressWarnings("NullAway")
  void aBadEvaluationTimeIsNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options().evaluationTime(Duration.ofNanos(-1)))
        .withMessageContaining("evaluationTime");
    assertThatNullPointerException()
        .isThrownBy(() -> options().evaluationTime(null))
        .withMessageContaining("evaluationTime");
  }
}
