package io.qqn.twin;

import io.qqn.bindings.QqnCore;
import java.io.IOException;

/** A {@code qqn_status} with the two numbers behind it. */
record Outcome(int status, double observed, double expected) {
  static final Outcome NONE = new Outcome(QqnCore.QQN_STATUS_RUNNING);

  Outcome(int status) {
    this(status, 0, 0);
  }

  /** The status if the measure is within its threshold, else none. */
  static Outcome atMost(int status, double measure, double threshold) {
    return measure <= threshold ? new Outcome(status, measure, threshold) : NONE;
  }

  boolean ends() {
    return status != QqnCore.QQN_STATUS_RUNNING;
  }

  Outcome or(Outcome other) {
    return ends() ? this : other;
  }

  /** Whether a wrong gradient could have met this rule. */
  boolean trustsGradient() {
    return status == QqnCore.QQN_STATUS_GRADIENT_TOLERANCE
        || status == QqnCore.QQN_STATUS_VALUE_TOLERANCE
        || status == QqnCore.QQN_STATUS_STEP_TOLERANCE
        || status == QqnCore.QQN_STATUS_PRECISION_LIMIT;
  }

  /** The facade refuses a status that it does not know. */
  Outcome visit(Archive a) throws IOException {
    return new Outcome(a.upTo(status, Integer.MAX_VALUE), a.number(observed), a.number(expected));
  }
}
