package io.qqn;

import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.assertSolved;
import static io.qqn.testing.Runs.finish;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.qqn.testing.Problems;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class OneSidedBoundsTest extends OnBothEngines {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private static final Objective BOWL =
      (x, gradient) -> {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
          double distance = x[i] - 2 * (i - 1); // the centre is (-2, 0, 2)
          gradient[i] = 2 * distance;
          sum += distance * distance;
        }
        return sum;
      };

  @Test
  void eachSideHoldsAloneAndWithTheOther() {
    double[] lower = array(-1, -1, -1);
    double[] upper = array(1, 1, 1);
    assertSolved(minimize(BOWL, options().lowerBounds(lower), 5, 5, 5), 1e-8, -1, 0, 2);
    assertSolved(minimize(BOWL, options().upperBounds(upper), 5, 5, 5), 1e-8, -2, 0, 1);
    Result both = minimize(BOWL, options().upperBounds(upper).lowerBounds(lower), 5, 5, 5);
    assertSolved(both, 1e-8, -1, 0, 1);
    assertSameBits(minimize(BOWL, options().bounds(-1, 1), 5, 5, 5), both);
    Options.Builder mixed = options().bounds(0.5, 1).upperBounds(array(9, 9, 1.5));
    assertSolved(minimize(BOWL, mixed, 5, 5, 5), 1e-8, 0.5, 0.5, 1.5);
    assertThat(options().upperBounds(upper).build().hasBounds()).isTrue();
  }

  @Test
  void theSameBoundsSuitAnySizeAndValuesAlone() {
    Options options = options().bounds(0.5, INFINITY).build();
    assertSolved(Qqn.minimize(BOWL, array(9), options), 0, 0.5);
    assertSolved(
        Qqn.minimize(x -> Problems.value(BOWL, x), array(9, 9, 9), options), 1e-6, 0.5, 0.5, 2);
  }

  @Test
  void theyAreSavedAndChangeAtAWarmStart() throws IOException {
    try (Solver solver = Solver.create(3, options().bounds(-1, 1).build())) {
      solver.start(array(5, 5, 5));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      solver.save(out);
      try (Solver loaded = Solver.load(new ByteArrayInputStream(out.toByteArray()))) {
        assertSameBits(finish(loaded, BOWL), finish(solver, BOWL));
      }
      solver.warmStart(array(0, 0, 0), options().lowerBounds(array(-9, 1, -9)).build());
      assertSolved(finish(solver, BOWL), 1e-8, -2, 1, 2);
    }
  }

  @Test
  void badBoundsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options().bounds(2, 1))
        .withMessage("lower = 2.0 is above upper = 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options().bounds(0, Double.NaN))
        .withMessageContainingAll("upper", "NaN", "+Infinity");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options().lowerBounds(array(0, INFINITY)))
        .withMessageContainingAll("lower[1]", "-Infinity");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> options().lowerBounds(array(0, 3)).upperBounds(array(1, 2)).build())
        .withMessage("lower[1] = 3.0 is above upper[1] = 2.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize(BOWL, options().upperBounds(array(1, 2)), 0, 0, 0))
        .withMessageContainingAll("upper", "2 entries", "3 variables");
  }
}
