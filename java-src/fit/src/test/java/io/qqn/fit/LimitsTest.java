package io.qqn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Budgets, bounds, interruption and exceptions hold for a whole call, whichever path it takes. */
class LimitsTest {
  private static final Curve DATA = Curve.decay(0.05);

  record End(
      Status status, long evaluations, long iterations, double valueGiven, double valueThere) {}

  /** The watcher sees each point at which the residuals or the objective are evaluated. */
  enum Call {
    FIT,
    DIFFERENCED_FIT,
    FIT_AGAINST_A_WALL,
    CONSTRAINED,
    BLOCK,
    INFEASIBLE;

    End run(Options.Builder options, Consumer<double[]> watcher) {
      double[] start = {9, 3};
      End end =
          name().contains("FIT")
              ? fit(start, options.build(), watcher)
              : constrain(start, options.build(), watcher);
      assertThat(start).containsExactly(9, 3);
      return end;
    }

    private End fit(double[] start, Options options, Consumer<double[]> watcher) {
      LeastSquares.Residuals residuals =
          (x, r) -> {
            DATA.exponential(x, r);
            r[0] = this == FIT_AGAINST_A_WALL && x[1] < 1.5 ? Double.NaN : r[0];
            watcher.accept(x);
          };
      LeastSquaresResult fit =
          Curve.with(this != DIFFERENCED_FIT, LeastSquares.of(20, residuals), DATA::exponentialRows)
              .minimize(start, options);
      double[] r = new double[20];
      DATA.exponential(fit.x(), r);
      double value = Arrays.stream(r).map(e -> e * e).sum();
      return new End(fit.status(), fit.evaluations(), fit.iterations(), fit.value(), value);
    }

    private End constrain(double[] start, Options options, Consumer<double[]> watcher) {
      Objective bowl = Shapes.bowl(0, -3, 5);
      Objective circle = Shapes.bowl(this == INFEASIBLE ? 1 : -9, 0, 0);
      Constrained free =
          Constrained.of(
              (x, gradient) -> {
                double value = bowl.evaluate(x, gradient);
                watcher.accept(x);
                return value;
              });
      Constrained problem =
          this == BLOCK
              ? free.equalToZero(
                  1,
                  (x, c) -> c[0] = circle.evaluate(x, new double[2]),
                  (x, w, product) -> Arrays.setAll(product, j -> 2 * w[0] * x[j]))
              : free.equalToZero(circle);
      ConstrainedResult result = problem.minimize(start, options);
      assertThat(result.violation())
          .isEqualTo(Math.abs(circle.evaluate(result.x(), new double[2])));
      double value = bowl.evaluate(result.x(), new double[2]);
      return new End(
          result.status(), result.evaluations(), result.iterations(), result.value(), value);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noBudgetOfEvaluationsIsExceeded(Call call) {
    long all = call.run(Options.builder(), x -> {}).evaluations();
    assertThat(call.run(Options.builder().maxEvaluations(1), x -> {}).status())
        .isEqualTo(Status.MAX_EVALUATIONS);
    for (int budget = 1; budget <= all; budget++) {
      int[] calls = {0};
      End end = call.run(Options.builder().maxEvaluations(budget), x -> calls[0]++);
      assertThat(end.evaluations()).isEqualTo(calls[0]).isEqualTo(budget);
      assertThat(end.valueGiven()).isCloseTo(end.valueThere(), within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noBudgetOfIterationsIsExceeded(Call call) {
    long all = call.run(Options.builder(), x -> {}).iterations();
    assertThat(call.run(Options.builder().maxIterations(0), x -> {}).status())
        .isEqualTo(Status.MAX_ITERATIONS);
    for (int budget = 0; budget < all; budget++) {
      assertThat(call.run(Options.builder().maxIterations(budget), x -> {}).iterations())
          .isEqualTo(budget);
    }
  }

  @ParameterizedTest
  @EnumSource
  void nothingIsEvaluatedOutsideTheBox(Call call) {
    for (double width : new double[] {0, Math.ulp(2.0), 1e-9, 0.5, 5}) {
      End end =
          call.run(
              Options.builder().bounds(2, 2 + width),
              x -> assertThat(Arrays.stream(x).boxed()).allMatch(v -> v >= 2 && v <= 2 + width));
      assertThat(end.status()).isNotIn(Status.MAX_EVALUATIONS, Status.NON_FINITE_START);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theClockAndAnInterruptionEndTheCall(Call call) {
    End late = call.run(Options.builder().timeLimit(Duration.ofNanos(1)), x -> {});
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(late.evaluations()).isEqualTo(1);

    int[] calls = {0};
    End interrupted =
        call.run(
            Options.builder(),
            x -> {
              if (++calls[0] == 4) {
                Thread.currentThread().interrupt();
              }
            });
    assertThat(Thread.interrupted()).isTrue();
    assertThat(interrupted.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(interrupted.evaluations()).isEqualTo(4);
  }

  @ParameterizedTest
  @EnumSource
  void aCallbackMayWriteToItsPointOrThrow(Call call) {
    assertThat(call.run(Options.builder(), x -> Arrays.fill(x, Double.NaN)))
        .isEqualTo(call.run(Options.builder(), x -> {}));
    var thrown = new ArithmeticException("mine");
    Consumer<double[]> thrower =
        x -> {
          throw thrown;
        };
    assertThatThrownBy(() -> call.run(Options.builder(), thrower)).isSameAs(thrown);
  }
}
