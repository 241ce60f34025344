package io.qqn.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Options;
import io.qqn.Status;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MiniBatchTest {
  private static final Model MODEL = Model.logistic();
  private static final Dataset DATA = Samples.dense(MODEL, 2003, 12);

  static Stream<MiniBatch> exactMethods() {
    return Stream.of(MiniBatch.svrg(50), MiniBatch.saga(50), MiniBatch.growing(8));
  }

  static Stream<MiniBatch> methods() {
    return Stream.concat(exactMethods(), Stream.of(MiniBatch.plain(50), MiniBatch.svrg(5000)));
  }

  @ParameterizedTest
  @MethodSource("exactMethods")
  void reachesTheFullBatchMinimum(MiniBatch method) {
    for (Trainer trainer :
        new Trainer[] {
          new Trainer(MODEL),
          new Trainer(MODEL).l2(0.01),
          new Trainer(MODEL).l1(0.02),
          new Trainer(MODEL).l1(0.002).nonNegative(true)
        }) {
      Fit full = trainer.fit(DATA);
      Fit fit = trainer.miniBatch(method).maxPasses(150).fit(DATA);
      assertThat(fit.status()).as(fit.message()).isEqualTo(Status.GRADIENT_TOLERANCE);
      assertThat(fit.value()).isCloseTo(full.value(), within(1e-9));
      assertThat(signs(fit)).containsExactly(signs(full));
    }
  }

  private static double[] signs(Fit fit) {
    return Arrays.stream(fit.x()).map(w -> Math.signum(w) + 0.0).toArray();
  }

  @Test
  void plainBatchesComeClose() {
    var trainer = new Trainer(MODEL).l2(0.01);
    double minimum = trainer.fit(DATA).value();
    Fit fit = trainer.miniBatch(MiniBatch.plain(50)).maxPasses(40).fit(DATA);
    assertThat(fit.status()).isEqualTo(Status.MAX_EVALUATIONS);
    assertThat(fit.value()).isBetween(minimum, minimum + 1e-3);
  }

  @ParameterizedTest
  @MethodSource("exactMethods")
  void worksOnAnyMeanOverRows(MiniBatch method) {
    // The mean of cosh(x − tᵢ) is least where exp(2x) = Σ exp(tᵢ) / Σ exp(−tᵢ).
    double[] t = Samples.gaussian(1000, 5);
    var rowsSeen = new AtomicLong();
    Fit fit = method.minimize(meanOfCosh(t, rowsSeen), new double[] {4});
    double ratio =
        Arrays.stream(t).map(Math::exp).sum() / Arrays.stream(t).map(v -> Math.exp(-v)).sum();
    assertThat(fit.converged()).as(fit.message()).isTrue();
    assertThat(fit.x()[0]).isCloseTo(Math.log(ratio) / 2, within(1e-6));
    assertThat(fit.passes()).isEqualTo(rowsSeen.get() / 1000.0);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void keepsToItsBudgetAndReportsAnEvaluatedPoint(MiniBatch method) {
    ModelObjective objective = MODEL.objective(DATA, 0.01);
    for (int budget = 1; budget <= 9; budget++) {
      Fit fit = method.maxPasses(budget).minimize(objective, new double[13]);
      assertThat(fit.passes()).isBetween(1.0, (double) budget);
      assertThat(fit.value())
          .isEqualTo(objective.evaluate(fit.x(), new double[13]))
          .isLessThan(Math.log(2) + 1e-12);
    }
  }

  @ParameterizedTest
  @MethodSource("exactMethods")
  void seedDecidesTheRun(MiniBatch method) {
    assertThat(stopEarly(method.seed(1)).x())
        .containsExactly(stopEarly(method.seed(1)).x())
        .isNotEqualTo(stopEarly(method.seed(2)).x());
  }

  private static Fit stopEarly(MiniBatch method) {
    Fit fit =
        method.minimize(
            MODEL.objective(DATA, 0),
            new double[13],
            Options.defaults(),
            (passes, f) -> passes < 2);
    assertThat(fit.status()).isEqualTo(Status.STOPPED);
    return fit;
  }

  @ParameterizedTest
  @MethodSource("methods")
  void startThatIsNotFiniteIsReported(MiniBatch method) {
    Fit fit = method.minimize(meanOfCosh(new double[500], new AtomicLong()), new double[] {1e4});
    assertThat(fit.status()).isEqualTo(Status.NON_FINITE_START);
  }

  private static RowMean meanOfCosh(double[] t, AtomicLong rowsSeen) {
    return new RowMean() {
      @Override
      public int rows() {
        return t.length;
      }

      @Override
      public double evaluate(double[] x, double[] gradient, int[] rows, int from, int to) {
        rowsSeen.addAndGet(to - from);
        double[] offsets = Arrays.stream(rows, from, to).mapToDouble(i -> x[0] - t[i]).toArray();
        gradient[0] = Arrays.stream(offsets).map(Math::sinh).average().orElseThrow();
        return Arrays.stream(offsets).map(Math::cosh).average().orElseThrow();
      }
    };
  }
}
