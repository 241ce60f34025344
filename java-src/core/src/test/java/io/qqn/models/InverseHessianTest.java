package io.qqn.models;

import static io.qqn.testing.CheckpointBytes.imageSection;
import static io.qqn.testing.CheckpointBytes.saved;
import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.filled;
import static io.qqn.testing.Problems.gaussian;
import static io.qqn.testing.Problems.gradient;
import static io.qqn.testing.Problems.quadratic;
import static io.qqn.testing.Runs.step;
import static io.qqn.testing.Runs.toArray;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Engine;
import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Precision;
import io.qqn.Solver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The oracle is the BFGS formula on a full matrix, from the H0 that a checkpoint records. */
class InverseHessianTest {
  private static final int ITERATIONS = 9;

  @ParameterizedTest
  @CsvSource({
    "NATIVE, DENSE, 30, 9, 1e-9",
    "JAVA, DENSE, 30, 9, 1e-9",
    "NATIVE, PAIRS, 60, 5, 1e-9",
    "JAVA, PAIRS, 60, 5, 1e-9",
    "NATIVE, FLOATS, 60, 5, 1e-6",
    "JAVA, FLOATS, 60, 5, 1e-9"
  })
  void isTheUpdateOfTheDiagonalByTheKeptPairs(
      Engine engine, String model, int n, int kept, double tolerance) throws IOException {
    // On a quadratic the values do not correct the length of y.
    Objective f = quadratic(gaussian(new Random(5), n));
    List<double[]> points = new ArrayList<>();
    Options.Builder options = Options.builder().engine(engine).maxIterations(ITERATIONS);
    options.listener(it -> points.add(toArray(it.x(), n)));
    if (model.equals("PAIRS")) {
      options.historyPrecision(Precision.DOUBLE);
    }
    points.add(new double[n]);
    try (Solver solver = Solver.create(n, options.build())) {
      solver.minimize(f, new double[n]);
      assertThat(points).hasSize(ITERATIONS + 1);
      double[][] h = initial(imageSection(saved(solver), model), model, n);
      for (int k = ITERATIONS - kept; k < ITERATIONS; k++) {
        double[] from = points.get(k);
        double[] to = points.get(k + 1);
        update(h, minus(to, from), minus(gradient(f, to), gradient(f, from)));
      }
      for (int j = 0; j < n; j++) {
        assertThat(column(solver, j)).containsExactly(h[j], within(tolerance));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NATIVE", "JAVA"})
  void theDenseModelHoldsAVariableByItsSchurComplement(Engine engine) {
    int n = 12;
    int held = 4;
    Objective f = quadratic(gaussian(new Random(5), n));
    Options.Builder options = Options.builder().engine(engine).maxIterations(6);
    try (Solver solver = Solver.create(n, options.build())) {
      solver.minimize(f, new double[n]);
      double[][] h = new double[n][];
      Arrays.setAll(h, j -> column(solver, j));
      double[] lower = filled(n, -INFINITY);
      double[] upper = filled(n, INFINITY);
      lower[held] = upper[held] = 0;
      solver.warmStart(new double[n], options.bounds(lower, upper).build());
      step(solver, f);
      for (int j = 0; j < n; j++) {
        double share = h[j][held] / h[held][held];
        double[] expected = minus(h[j], Arrays.stream(h[held]).map(v -> share * v).toArray());
        assertThat(column(solver, j)).containsExactly(expected, within(1e-12));
      }
    }
  }

  private static double[][] initial(ByteBuffer section, String model, int n) {
    section.position(model.equals("FLOATS") ? 16 : 0);
    double gamma = section.getDouble();
    section.position(section.position() + 8);
    double[][] h = new double[n][n];
    for (int i = 0; i < n; i++) {
      h[i][i] = gamma * section.getDouble();
    }
    return h;
  }

  /** H becomes (I - rho sy')H(I - rho ys') + rho ss', here multiplied out. */
  private static void update(double[][] h, double[] s, double[] y) {
    double rho = 1 / dot(s, y);
    double[] hy = Arrays.stream(h).mapToDouble(row -> dot(row, y)).toArray();
    double weight = rho * (1 + rho * dot(y, hy));
    for (int i = 0; i < s.length; i++) {
      for (int j = 0; j < s.length; j++) {
        h[i][j] += weight * s[i] * s[j] - rho * (s[i] * hy[j] + hy[i] * s[j]);
      }
    }
  }

  private static double[] column(Solver solver, int j) {
    double[] axis = new double[solver.size()];
    axis[j] = 1;
    return solver.inverseHessian().apply(axis);
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] minus(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }
}
