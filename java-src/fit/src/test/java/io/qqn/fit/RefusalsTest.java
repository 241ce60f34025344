package io.qqn.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.qqn.Engine;
import io.qqn.Method;
import io.qqn.Options;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class RefusalsTest {
  private static final LeastSquares FIT = LeastSquares.of(2, (x, r) -> r[0] = x[0] - 1);
  private static final Constrained PROBLEM = Constrained.of(Shapes.bowl(0, 1));
  private static final double[] START = {0};

  private static void refuses(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  @Test
  void anOptionThatDoesNotApplyIsRefusedByName() {
    Map.of(
            "l1 = 0.5", Options.builder().l1(0.5),
            "restarts = 3", Options.builder().restarts(3),
            "listener = ", Options.builder().listener(iteration -> true))
        .forEach(
            (name, options) -> {
              refuses(
                  () -> FIT.minimize(START, options.build()),
                  name,
                  "LeastSquares",
                  "maxEvaluations");
              refuses(() -> PROBLEM.minimize(START, options.build()), name, "Constrained");
            });
    refuses(() -> FIT.minimize(START, Options.builder().memory(5).build()), "memory = 5");
    refuses(
        () -> FIT.minimize(START, Options.builder().engine(Engine.NATIVE).build()),
        "engine = NATIVE");
    refuses(
        () -> PROBLEM.minimize(START, Options.builder().targetValue(0).build()),
        "targetValue = 0.0");
  }

  @Test
  void optionsThatCanBeHonouredPass() {
    Options.Builder options = Options.builder().engine(Engine.JAVA).threads(1);
    assertThat(FIT.minimize(START, options.build()).converged()).isTrue();
    assertThat(
            PROBLEM.minimize(START, options.method(Method.lbfgs()).memory(3).build()).converged())
        .isTrue();
  }

  @Test
  void aBadArgumentIsNamedWithItsValue() {
    refuses(() -> LeastSquares.of(0, (x, r) -> {}), "count = 0", "at least 1");
    refuses(() -> FIT.weights(new double[] {1}), "weights has 1", "2 residuals");
    refuses(() -> FIT.weights(new double[] {1, -1}), "weights[1] = -1.0", "at least 0");
    refuses(() -> FIT.weights(new double[2]), "weights are all 0");
    refuses(() -> FIT.huber(0), "scale = 0.0", "positive");
    refuses(() -> FIT.cauchy(Double.NaN), "scale = NaN");
    refuses(() -> FIT.minimize(new double[0]), "start is empty");
    refuses(
        () -> FIT.jacobian((x, rows) -> rows[1] = new double[3]).minimize(START),
        "rows[1]",
        "3 entries");
    refuses(() -> PROBLEM.minimize(new double[] {Double.NaN}), "start[0] = NaN", "finite");
    refuses(() -> PROBLEM.tolerance(-1), "tolerance = -1.0");
    refuses(() -> PROBLEM.atMostZero(-2, (x, c) -> {}, (x, w, p) -> {}), "count = -2");
    Options two = Options.builder().upperBounds(new double[2]).build();
    refuses(() -> FIT.minimize(START, two), "has 2 entries", "1 variables");
    refuses(() -> PROBLEM.minimize(START, two), "has 2 entries", "1 variables");
  }

  @Test
  void aJacobianTooLargeForTheHeapIsRefusedBeforeItIsAllocated() {
    refuses(
        () -> LeastSquares.of(1_000_000_000, (x, r) -> {}).minimize(new double[1000]),
        "GiB",
        "-Xmx");
  }
}
