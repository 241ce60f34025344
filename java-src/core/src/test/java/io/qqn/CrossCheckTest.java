package io.qqn;

import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.affine;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Problems.quadratic;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Problems.separable;
import static io.qqn.testing.Runs.assertSameBits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrossCheckTest {
  private static final double[] CENTER = {1, -2, 3, 0.5};

  @Test
  void theEnginesAgreeOnAnEasyProblem() {
    CrossCheck check = Qqn.crossCheck(quadratic(CENTER), filled(4, 0), Options.defaults());
    assertThat(check.firstDifference()).isEmpty();
    assertThat(check.distance()).isLessThan(1e-12);
    assertThat(check.nativeResult().engine()).isEqualTo(Engine.NATIVE);
    assertThat(check.javaResult().engine()).isEqualTo(Engine.JAVA);
    assertSameBits(check.nativeResult(), Qqn.minimize(quadratic(CENTER), filled(4, 0)));
    assertThat(check.toString()).contains("agree");
  }

  @Test
  void theFirstDifferenceIsReportedWithTheDistanceOfTheResults() {
    // The engines call in turn, so from its third evaluation on the second sees another minimum.
    AtomicInteger calls = new AtomicInteger();
    Objective twoFaced =
        (x, gradient) -> {
          int call = calls.incrementAndGet();
          boolean other = call >= 6 && call % 2 == 0;
          return quadratic(other ? array(1, -2, 3, 0.51) : CENTER).evaluate(x, gradient);
        };
    Options options = Options.builder().maxEvaluations(5).build();
    CrossCheck check = Qqn.crossCheck(twoFaced, filled(4, 0), options);
    assertThat(check.firstDifference()).hasValue(4);
    assertThat(check.distance()).isBetween(1e-3, 0.1);
    assertThat(check.valueDifference()).isPositive();
    assertThat(check.toString()).contains("evaluation 4");
  }

  @Test
  void theRoundingOfFloatSweepsIsNoDifference() {
    double[] start = gaussian(new Random(1), 3000);
    for (Objective f :
        List.of(
            quadratic(filled(3000, 1)),
            separable(Math::cosh, Math::sinh),
            separable(x -> x * x, x -> 2 * x))) {
      CrossCheck check = Qqn.crossCheck(f, start, Options.defaults());
      assertThat(check.firstDifference()).isEmpty();
      assertSameBits(check.nativeResult(), Qqn.minimize(f, start));
    }
  }

  // From its third evaluation on, the second engine sees an objective that is steeper by a share.
  @ParameterizedTest
  @CsvSource({"true, 1e-3, true", "true, 1e-6, false", "false, 1e-6, true"})
  void aSmallFaultShowsAtOnceUnlessFloatsHideIt(boolean floats, double share, boolean shows) {
    Objective bowl = quadratic(filled(100, 1));
    AtomicInteger calls = new AtomicInteger();
    Objective twoFaced =
        (x, gradient) -> {
          int call = calls.incrementAndGet();
          return affine(bowl, call >= 6 && call % 2 == 0 ? 1 + share : 1, 0).evaluate(x, gradient);
        };
    Options.Builder options = Options.builder().maxEvaluations(5);
    if (!floats) {
      options.historyPrecision(Precision.DOUBLE);
    }
    assertThat(Qqn.crossCheck(twoFaced, filled(100, 0), options.build()).firstDifference())
        .isEqualTo(shows ? OptionalLong.of(4) : OptionalLong.empty());
  }

  @Test
  void singlePrecisionPairsPartFromTheJavaEngineButEndAlike() {
    Options options = Options.builder().historyPrecision(Precision.SINGLE).build();
    CrossCheck check = Qqn.crossCheck(ROSENBROCK, rosenbrockStart(10), options);
    assertThat(check.firstDifference()).isPresent();
    assertThat(check.distance()).isLessThan(1e-7);
  }

  @Test
  void aMethodThatTheJavaEngineLacksIsRefused() {
    Options options = Options.builder().method(Method.theory()).build();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Qqn.crossCheck(ROSENBROCK, array(-1.2, 1), options))
        .withMessageContainingAll("Java engine", "Brent");
  }
}
