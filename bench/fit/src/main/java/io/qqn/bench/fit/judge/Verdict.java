package io.qqn.bench.fit.judge;

import java.util.Locale;

/** What a referee makes of an answer. */
public enum Verdict {
  /** It passes the test of success. */
  SOLVED,
  /** It is a stationary point, but not the published one. */
  ELSEWHERE,
  /** It is no solution, though the solver says that it converged. */
  FALSE_CLAIM,
  /** It is no solution, and the solver says so. */
  UNSOLVED;

  static Verdict failure(boolean converged) {
    return converged ? FALSE_CLAIM : UNSOLVED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
