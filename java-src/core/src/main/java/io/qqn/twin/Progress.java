package io.qqn.twin;

import static io.qqn.twin.Arithmetic.EPSILON;
import static io.qqn.twin.Arithmetic.minus;
import static io.qqn.twin.Arithmetic.norm;

import java.io.IOException;

/**
 * Notices when accepted steps lead nowhere, which the approximate Wolfe test would allow for ever,
 * and counts the fresh starts tried since the last real progress.
 */
final class Progress {
  private static final int PATIENCE = 64;

  // What an iteration without progress costs of it: if x still moves, if it moves in its last few
  // digits only, and if the search gave up.
  private static final int MOVING = 1;
  private static final int CREEPING = 8;
  private static final int UNSETTLED = 16;

  /** A step below this share of x is creeping. */
  private static final double CREEP = 1e-11;

  private static final int MOST_RETRIES = 2;

  private double startValue;
  private double lowestValue;
  private double lowestGradient;
  private int idle;
  private int retries;

  Progress(Point start) {
    startValue = start.value;
    lowestValue = start.value;
    lowestGradient = start.gradientNorm();
  }

  double lowestValue() {
    return lowestValue;
  }

  /** Records a step, and tells whether patience has run out. */
  boolean idles(Point before, Point now, boolean gaveUp) {
    if (improves(now, gaveUp)) {
      return false;
    }
    boolean moving = norm(minus(now.x, before.x)) > CREEP * norm(now.x);
    idle = Math.min(idle + (gaveUp ? UNSETTLED : moving ? MOVING : CREEPING), PATIENCE);
    return idle == PATIENCE;
  }

  /** A trial that was not accepted counts against the patience too. */
  void wastes() {
    idle = Math.min(idle + 1, PATIENCE);
  }

  /** Counts a fresh start, and returns how many came before it. */
  int retry() {
    idle = PATIENCE / 2;
    int before = retries;
    retries = Math.min(retries + 1, MOST_RETRIES);
    return before;
  }

  void visit(Archive archive) throws IOException {
    startValue = archive.number(startValue);
    lowestValue = archive.number(lowestValue);
    lowestGradient = archive.number(lowestGradient);
    idle = archive.upTo(idle, PATIENCE);
    retries = archive.upTo(retries, MOST_RETRIES);
  }

  /**
   * Whether the value has fallen by more than rounding, or the gradient has halved. After a search
   * that gave up, only a real share of the whole descent counts.
   */
  private boolean improves(Point now, boolean gaveUp) {
    double rounding = 4 * EPSILON * Math.abs(now.value);
    double least = gaveUp ? Math.max(rounding, 1e-6 * (startValue - now.value)) : rounding;
    if (now.value < lowestValue - least) {
      lowestValue = now.value;
    } else if (!(now.gradientNorm() < 0.5 * lowestGradient)) {
      return false;
    }
    lowestGradient = now.gradientNorm();
    idle = 0;
    retries = 0;
    return true;
  }
}
