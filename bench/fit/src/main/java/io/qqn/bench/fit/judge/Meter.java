package io.qqn.bench.fit.judge;

import io.qqn.bench.fit.problem.Squares;
import java.util.function.Predicate;

/** Counts the calls of a problem's residuals, and notes the first one at a right point. */
final class Meter {
  private final Predicate<double[]> right;
  private int calls;
  private int firstRight;

  Meter(Predicate<double[]> right) {
    this.right = right;
  }

  Squares watch(Squares squares) {
    return new Squares(
        squares.name(),
        squares.count(),
        squares.residuals().andThen((x, residuals) -> count(x)),
        squares.jacobian(),
        squares.start().clone(),
        squares.lower(),
        squares.upper());
  }

  private void count(double[] x) {
    calls++;
    if (firstRight == 0 && right.test(x)) {
      firstRight = calls;
    }
  }

  int calls() {
    return calls;
  }

  int callsUntilRight() {
    return firstRight == 0 ? calls : firstRight;
  }
}
