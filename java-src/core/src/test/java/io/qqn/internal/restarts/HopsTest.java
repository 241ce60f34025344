package io.qqn.internal.restarts;

import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.Status;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HopsTest {
  /** Ripples of the given width on a bowl, in each variable; the global minimum is 0. */
  private static Objective ripples(double center, double width) {
    return (x, gradient) -> {
      double value = 0;
      for (int i = 0; i < x.length; i++) {
        double u = (x[i] - center) / width;
        value += u * u + 10 * (1 - Math.cos(2 * Math.PI * u));
        gradient[i] = (2 * u + 20 * Math.PI * Math.sin(2 * Math.PI * u)) / width;
      }
      return value;
    };
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1e4, 1", "1, 1e-4", "0, 1e3"})
  void theLengthIsLearnedWhateverTheOriginAndTheUnits(double center, double width) {
    double[] start = new double[4];
    Arrays.fill(start, center + 4 * width);
    Options options = Options.builder().restarts(1).targetValue(0.5).maxEvaluations(30_000).build();
    assertThat(Qqn.minimize(ripples(center, width), start, options).status())
        .isEqualTo(Status.TARGET_VALUE);
  }

  @Test
  void hopsThatAlwaysFallBackDoNotGrowWithoutEnd() {
    DoubleSummaryStatistics seen = new DoubleSummaryStatistics();
    Objective bowl =
        (x, gradient) -> {
          seen.accept(Math.abs(x[0]));
          gradient[0] = 2 * x[0];
          return x[0] * x[0];
        };
    Qqn.minimize(bowl, new double[] {1}, Options.builder().restarts(1).build());
    assertThat(seen.getCount()).isEqualTo(10_000);
    assertThat(seen.getMax()).isBetween(2.0, 100.0);
  }

  @Test
  void variablesThatAreAllFixedStayFixed() {
    double[] point = {1.5, -2};
    Options options = Options.builder().restarts(1).bounds(point, point).maxEvaluations(50).build();
    Result result = Qqn.minimize(ripples(0, 1), point, options);
    assertThat(result.x()).isEqualTo(point);
    assertThat(result.converged()).isTrue();
  }
}
