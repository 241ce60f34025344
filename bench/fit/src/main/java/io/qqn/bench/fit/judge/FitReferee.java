package io.qqn.bench.fit.judge;

import io.qqn.bench.fit.problem.Fits.Certified;
import io.qqn.bench.fit.problem.Squares;
import io.qqn.bench.fit.solver.Answer;
import io.qqn.bench.fit.solver.Contestant;
import io.qqn.bench.suite.problem.Box;
import io.qqn.bench.suite.problem.Newton;

/** Runs a solver of least squares and judges its answer. */
public final class FitReferee {
  /** The most calls of the residuals in a run. */
  public static final int BUDGET = 10_000;

  private FitReferee() {}

  /** Solved means that every parameter has four of NIST's digits. */
  public static Run run(Contestant<Squares> solver, Certified certified) {
    Squares squares = certified.squares();
    Meter meter = new Meter(certified::isRight);
    Answer answer = solver.solve(meter.watch(squares), BUDGET);
    Verdict verdict =
        certified.isRight(answer.x()) ? Verdict.SOLVED : Verdict.failure(answer.converged());
    return record(squares, answer, verdict, meter);
  }

  /** Solved means that Newton's method finds no value {@link #isBelow} that of the answer. */
  public static Run run(Contestant<Squares> solver, Squares squares, double negligible) {
    Meter meter = new Meter(x -> false);
    Answer answer = solver.solve(meter.watch(squares), BUDGET);
    Verdict verdict =
        isMinimum(squares, answer.x(), negligible)
            ? Verdict.SOLVED
            : Verdict.failure(answer.converged());
    return record(squares, answer, verdict, meter);
  }

  /** Tells whether a is below b by more than a millionth of b and a negligible amount. */
  public static boolean isBelow(double a, double b, double negligible) {
    return b - a > 1e-6 * b + negligible;
  }

  private static boolean isMinimum(Squares squares, double[] x, double negligible) {
    Box box = new Box(squares.lower(), squares.upper());
    double value = squares.value(x);
    return Double.isFinite(value)
        && box.contains(x)
        && !isBelow(Newton.minimum(squares::evaluate, box, x), value, negligible);
  }

  private static Run record(Squares squares, Answer answer, Verdict verdict, Meter meter) {
    double value = squares.value(answer.x());
    return new Run(squares.name(), answer, verdict, value, meter.calls(), meter.callsUntilRight());
  }
}
