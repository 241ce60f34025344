package io.qqn.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.BufferObjective;
import io.qqn.Objective;
import io.qqn.Result;
import io.qqn.Solver;
import java.nio.DoubleBuffer;

/** Steps and assertions that many tests share. */
public final class Runs {
  private Runs() {}

  public static double[] toArray(DoubleBuffer buffer, int n) {
    double[] entries = new double[n];
    buffer.duplicate().clear().get(entries);
    return entries;
  }

  public static BufferObjective onBuffers(Objective f, int n) {
    return (x, gradient) -> {
      double[] entries = new double[n];
      double value = f.evaluate(toArray(x, n), entries);
      gradient.put(0, entries);
      return value;
    };
  }

  /** Makes one evaluation by ask and tell. */
  public static void step(Solver solver, Objective f) {
    solver.tell(onBuffers(f, solver.size()).evaluate(solver.point(), solver.gradient()));
  }

  public static Result finish(Solver solver, Objective f) {
    while (solver.running()) {
      step(solver, f);
    }
    return solver.result();
  }

  public static void assertSolved(Result result, double tolerance, double... expected) {
    assertThat(result.converged()).as("%s", result).isTrue();
    assertThat(result.x()).as("%s", result).containsExactly(expected, within(tolerance));
  }

  public static void assertSameBits(Result actual, Result expected) {
    assertThat(actual.x()).isEqualTo(expected.x());
    assertThat(actual.gradient()).isEqualTo(expected.gradient());
    assertThat(Double.valueOf(actual.value())).isEqualTo(Double.valueOf(expected.value()));
    assertThat(actual.status()).isEqualTo(expected.status());
    assertThat(actual.evaluations()).isEqualTo(expected.evaluations());
    assertThat(actual.iterations()).isEqualTo(expected.iterations());
  }

  /** Checks that the value and gradient of the result are those of its point. */
  public static void assertEvaluated(Result result, Objective f) {
    assertThat(result.value()).isEqualTo(Problems.value(f, result.x()));
    assertThat(result.gradient()).isEqualTo(Problems.gradient(f, result.x()));
  }
}
