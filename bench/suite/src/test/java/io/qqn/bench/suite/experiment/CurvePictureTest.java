package io.qqn.bench.suite.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.bench.suite.experiment.CurvePicture.Search;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class CurvePictureTest {
  private static RealVector vector(double... entries) {
    return new ArrayRealVector(entries);
  }

  @Test
  void recoversTheLegFromTwoTrials() {
    // With x = (1, 1), b = (0, −2) and d = (4, −4), x(½) = (2, −0.5).
    Search search =
        Search.of(2, vector(1, 1), vector(0, 7), List.of(vector(5, -3), vector(2, -0.5)));
    assertThat(search.leg().toArray()).containsExactly(new double[] {0, -2}, within(1e-12));
  }

  @Test
  void theLegsOfARealRunGoDownhillAndAreAsLongAsTheStep() {
    var objective = CurvePicture.rosenbrock().objective();
    assertThat(CurvePicture.searches(objective, -1.2, 1))
        .isNotEmpty()
        .allSatisfy(
            search -> {
              double[] gradient = new double[2];
              objective.evaluate(search.x().toArray(), gradient);
              assertThat(search.leg().cosine(vector(gradient))).isCloseTo(-1, within(1e-6));
              assertThat(search.leg().getNorm() / search.end().getNorm())
                  .isCloseTo(1, within(1e-6));
            });
  }
}
