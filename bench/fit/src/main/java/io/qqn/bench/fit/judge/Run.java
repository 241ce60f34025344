package io.qqn.bench.fit.judge;

import io.qqn.bench.fit.solver.Answer;

/**
 * One solver on one problem.
 *
 * @param problem its name
 * @param answer what the solver reported
 * @param verdict what the referee makes of that
 * @param value the objective at the answer
 * @param calls of the residuals, or of whichever function of a program was called most
 * @param callsUntilRight up to the first point with NIST's four digits; otherwise all the calls
 */
public record Run(
    String problem, Answer answer, Verdict verdict, double value, int calls, int callsUntilRight) {
  /** Tells whether the answer passes the test of success. */
  public boolean solved() {
    return verdict == Verdict.SOLVED;
  }
}
