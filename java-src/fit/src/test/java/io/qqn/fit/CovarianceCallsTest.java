package io.qqn.fit;

import static io.qqn.fit.CovarianceTest.assertErrors;
import static io.qqn.fit.CovarianceTest.measure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qqn.Objective;
import io.qqn.Options;
import java.time.Duration;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How Covariance treats its arguments, its callback and its budget. */
class CovarianceCallsTest {
  private static final Options NONE = Options.builder().build();
  private static final double NAN = Double.NaN;

  private int calls;

  /** Σ cosh(x − 1), which adds to its gradient and spoils its argument. */
  private double bowl(double[] x, double[] gradient) {
    calls++;
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += Math.cosh(x[i] - 1);
      gradient[i] += Math.sinh(x[i] - 1);
    }
    Arrays.fill(x, NAN);
    return value;
  }

  private static double[] ones(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return ones;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void callsAreFewAndCounted(boolean gradient) {
    int n = 20;
    double[] x = ones(n);
    Covariance covariance = measure(gradient, this::bowl, x, NONE);
    assertErrors(covariance, ones(n));
    assertThat(x).containsOnly(1);
    assertThat(calls).isLessThan(gradient ? 15 * n : 5 * n * n);
    assertThat(covariance.toString()).contains("after " + calls + " evaluations", "20 in all");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noBudgetIsExceeded(boolean gradient) {
    measure(gradient, this::bowl, ones(2), NONE);
    int needed = calls;
    for (int most = 1; most <= needed; most++) {
      calls = 0;
      Options options = Options.builder().maxEvaluations(most).build();
      Covariance covariance = measure(gradient, this::bowl, ones(2), options);
      assertThat(calls).isEqualTo(most);
      assertErrors(covariance, most < needed ? new double[] {NAN, NAN} : ones(2));
      assertThat(covariance.message().endsWith("Raise maxEvaluations.")).isEqualTo(most < needed);
    }
  }

  @Test
  void timeAndInterruptionEndTheCall() {
    Options instant = Options.builder().timeLimit(Duration.ofNanos(1)).build();
    assertThat(Covariance.of(this::bowl, ones(2), instant).message()).contains("Raise timeLimit");
    Thread.currentThread().interrupt();
    Covariance interrupted = Covariance.of(this::bowl, ones(2));
    assertThat(Thread.interrupted()).isTrue();
    assertErrors(interrupted, NAN, NAN);
    assertThat(interrupted.message()).contains("interrupted");
  }

  @Test
  void anObjectiveThatIsNotFiniteGivesAReason() {
    assertThat(Covariance.of(x -> NAN, ones(2)).message())
        .isEqualTo(
            "Incomplete: standard errors for 0 of 2 variables after 1 evaluation."
                + " The value is not finite at x.");
    Covariance ridge = Covariance.of(x -> x[1] == 1 ? x[0] * x[0] : NAN, new double[] {0, 1});
    assertErrors(ridge, NAN, NAN);
    assertThat(ridge.message()).endsWith("not finite on either side of x[1].");
  }

  @Test
  void theSlopeOfAHeldVariableMayBeInfinite() {
    Objective root =
        (x, g) -> {
          g[0] = 0.5 / Math.sqrt(x[0]);
          g[1] = x[1] - 1;
          return Math.sqrt(x[0]) + g[1] * g[1] / 2;
        };
    Options options = Options.builder().bounds(0, 2).build();
    assertErrors(Covariance.of(root, new double[] {0, 1}, options), NAN, 1);
  }

  @Test
  void anExceptionPassesUnchanged() {
    var failure = new IllegalStateException();
    Objective f =
        (x, g) -> {
          if (calls == 5) {
            throw failure;
          }
          return bowl(x, g);
        };
    assertThatThrownBy(() -> Covariance.of(f, ones(2))).isSameAs(failure);
  }

  @Test
  void resultsAreCopies() {
    Options options = Options.builder().lowerBounds(new double[] {0, 1}).threads(2).build();
    Covariance covariance = Covariance.of(this::bowl, ones(2), options);
    covariance.matrix()[0][0] = 7;
    covariance.atBounds()[0] = 7;
    assertErrors(covariance, 1, NAN);
    assertThat(covariance.atBounds()).containsExactly(1);
  }

  @Test
  void badArgumentsAreRefusedByName() {
    assertRefused(ones(1), Options.builder().bounds(2, 3), "x[0] = 1.0, but it must be within");
    assertRefused(new double[] {1, NAN}, Options.builder(), "x[1] = NaN");
    assertRefused(ones(1), Options.builder().memory(3), "memory = 3 does not apply to Covariance");
    assertRefused(ones(1_000_000), Options.builder(), "1000000 variables needs");
    assertThat(calls).isZero();
  }

  private void assertRefused(double[] x, Options.Builder options, String words) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Covariance.of(this::bowl, x, options.build()))
        .withMessageContaining(words);
  }
}
