package io.qqn.bench.fit.problem;

import io.qqn.bench.suite.problem.Formula;
import io.qqn.bench.suite.problem.Mgh;
import io.qqn.bench.suite.problem.Nist;
import io.qqn.bench.suite.problem.Problem;
import io.qqn.bench.suite.problem.Residuals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.analysis.differentiation.Gradient;

/** The suite's sums of squares, as residuals and Jacobians. */
public final class Fits {
  /**
   * One of NIST's runs.
   *
   * @param squares the problem
   * @param values the certified parameters
   * @param deviations their certified standard deviations
   */
  @SuppressWarnings("ArrayRecordComponent") // Runs are never compared.
  public record Certified(Squares squares, double[] values, double[] deviations) {
    /** Tells whether every parameter is right to four digits. */
    public boolean isRight(double[] x) {
      return agree(x, values, 1e-4);
    }

    /** Tells whether every standard error is within 1%. */
    public boolean hasDeviations(double[] errors) {
      return agree(errors, deviations, 0.01);
    }

    private static boolean agree(double[] found, double[] known, double tolerance) {
      return IntStream.range(0, known.length)
          .allMatch(i -> Math.abs(found[i] - known[i]) <= tolerance * Math.abs(known[i]));
    }
  }

  private Fits() {}

  /** Returns two runs for each of NIST's files in a folder. */
  public static List<Certified> nist(Path folder) throws IOException {
    return Nist.certified(folder).stream()
        .map(run -> new Certified(squares(run.problem()), run.values(), run.deviations()))
        .toList();
  }

  /** Returns the 105 runs of Moré, Garbow and Hillstrom. */
  public static List<Squares> mgh() {
    return Mgh.unbounded().stream().map(Fits::squares).toList();
  }

  /** Returns those runs in boxes that cut off the minimum. */
  public static List<Squares> boundedMgh() {
    return Mgh.bounded().stream().map(Fits::squares).toList();
  }

  private static Squares squares(Problem problem) {
    Residuals model = (Residuals) problem.objective();
    double[] start = problem.start(0);
    return new Squares(
        problem.name(),
        model.residuals(Formula.variables(start)).length,
        (x, residuals) -> {
          Gradient[] r = model.residuals(Formula.variables(x));
          Arrays.setAll(residuals, i -> r[i].getValue());
        },
        (x, rows) -> {
          Gradient[] r = model.residuals(Formula.variables(x));
          for (int i = 0; i < r.length; i++) {
            System.arraycopy(r[i].getGradient(), 0, rows[i], 0, x.length);
          }
        },
        start,
        problem.box().lower(),
        problem.box().upper());
  }
}
