package io.qqn.models;

import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Runs.assertSolved;
import static org.assertj.core.api.Assertions.assertThat;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each cap is a fifth of the evaluations that release 0.1.0 takes. */
class ConditioningTest {
  /** A quadratic with curvatures from 1 to 1e6 along random axes, and its minimum at all ones. */
  private static Objective rotated(int n) {
    Random random = new Random(1);
    double[][] axes = new double[n][];
    for (int k = 0; k < n; k++) {
      double[] axis = gaussian(random, n);
      for (int j = 0; j < k; j++) {
        add(axis, -dot(axis, axes[j]), axes[j]);
      }
      double length = Math.sqrt(dot(axis, axis));
      axes[k] = Arrays.stream(axis).map(v -> v / length).toArray();
    }
    return (x, gradient) -> {
      double[] offset = Arrays.stream(x).map(v -> v - 1).toArray();
      Arrays.fill(gradient, 0);
      double sum = 0;
      for (int k = 0; k < n; k++) {
        double curvature = StrictMath.pow(1e6, k / (n - 1.0));
        double along = dot(axes[k], offset);
        add(gradient, curvature * along, axes[k]);
        sum += curvature * along * along / 2;
      }
      return sum;
    };
  }

  /** A well-conditioned chain of springs in z = x / unit, with its minimum where x is the units. */
  private static Objective chain(double[] units) {
    return (x, gradient) -> {
      double sum = 0;
      for (int i = 0; i < x.length; i++) {
        double z = x[i] / units[i] - 1;
        double before = i > 0 ? x[i - 1] / units[i - 1] - 1 : 0;
        double after = i + 1 < x.length ? x[i + 1] / units[i + 1] - 1 : 0;
        double force = 3 * z - before - after;
        gradient[i] = force / units[i];
        sum += force * z / 2;
      }
      return sum;
    };
  }

  private static double[] units(int n) {
    return new Random(2).doubles(n).map(u -> StrictMath.pow(1e3, u)).toArray();
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void aRotatedProblemOfConditionAMillion(Engine engine) {
    Result result = Qqn.minimize(rotated(40), new double[40], on(engine));
    assertSolved(result, 1e-7, filled(40, 1));
    assertThat(result.evaluations()).isLessThanOrEqualTo(3238 / 5);
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void variablesInUnitsSpreadOverAThousand(Engine engine) {
    double[] units = units(2000);
    Result result = Qqn.minimize(chain(units), new double[2000], on(engine));
    assertSolved(result, 1e-4, units);
    assertThat(result.evaluations()).isLessThanOrEqualTo(1445 / 5);
  }

  private static Options on(Engine engine) {
    return Options.builder().engine(engine).build();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static void add(double[] sum, double weight, double[] v) {
    Arrays.setAll(sum, i -> sum[i] + weight * v[i]);
  }
}
