package io.qqn.engine;

import io.qqn.Status;
import io.qqn.bindings.QqnCore;
import java.io.IOException;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a run ended, with the numbers behind it. Mutable, so that a solver's reuse is free. */
public final class Ending {
  private static final Map<Status, Integer> CODES =
      new EnumMap<>(
          Map.ofEntries(
              Map.entry(Status.RUNNING, QqnCore.QQN_STATUS_RUNNING),
              Map.entry(Status.GRADIENT_TOLERANCE, QqnCore.QQN_STATUS_GRADIENT_TOLERANCE),
              Map.entry(Status.VALUE_TOLERANCE, QqnCore.QQN_STATUS_VALUE_TOLERANCE),
              Map.entry(Status.STEP_TOLERANCE, QqnCore.QQN_STATUS_STEP_TOLERANCE),
              Map.entry(Status.TARGET_VALUE, QqnCore.QQN_STATUS_TARGET_VALUE),
              Map.entry(Status.PRECISION_LIMIT, QqnCore.QQN_STATUS_PRECISION_LIMIT),
              Map.entry(Status.MAX_EVALUATIONS, QqnCore.QQN_STATUS_MAX_EVALUATIONS),
              Map.entry(Status.MAX_ITERATIONS, QqnCore.QQN_STATUS_MAX_ITERATIONS),
              Map.entry(Status.TIME_LIMIT, QqnCore.QQN_STATUS_TIME_LIMIT),
              Map.entry(Status.STOPPED, QqnCore.QQN_STATUS_STOPPED),
              Map.entry(Status.INTERRUPTED, QqnCore.QQN_STATUS_INTERRUPTED),
              Map.entry(Status.STALLED, QqnCore.QQN_STATUS_STALLED),
              Map.entry(Status.WRONG_GRADIENT, QqnCore.QQN_STATUS_WRONG_GRADIENT),
              Map.entry(Status.UNBOUNDED, QqnCore.QQN_STATUS_UNBOUNDED),
              Map.entry(Status.NON_FINITE_START, QqnCore.QQN_STATUS_NON_FINITE_START)));

  private static final @Nullable Status[] BY_CODE = new Status[Collections.max(CODES.values()) + 1];

  static {
    CODES.forEach((status, code) -> BY_CODE[code] = status);
  }

  public Status status = Status.RUNNING;
  public double value;
  public double gradientNorm;

  /** See {@code qqn_fact}. */
  public double observed;

  public double expected;

  /** Returns the {@code qqn_status}. */
  public static int codeOf(Status status) {
    return Objects.requireNonNull(CODES.get(status));
  }

  private static Status statusOf(long code) {
    Status status = code >= 0 && code < BY_CODE.length ? BY_CODE[(int) code] : null;
    if (status == null) {
      throw new IllegalArgumentException("no status has the code " + code);
    }
    return status;
  }

  public void readFrom(Machine machine) {
    status = statusOf((long) machine.get(QqnCore.QQN_FACT_STATUS));
    value = machine.get(QqnCore.QQN_FACT_VALUE);
    gradientNorm = machine.get(QqnCore.QQN_FACT_GRADIENT_NORM);
    observed = machine.get(QqnCore.QQN_FACT_OBSERVED);
    expected = machine.get(QqnCore.QQN_FACT_EXPECTED);
  }

  public void copyFrom(Ending other) {
    status = other.status;
    value = other.value;
    gradientNorm = other.gradientNorm;
    observed = other.observed;
    expected = other.expected;
  }

  public Ending copy() {
    Ending copy = new Ending();
    copy.copyFrom(this);
    return copy;
  }

  public void write(WireWriter out) throws IOException {
    out.writeLong(codeOf(status));
    out.writeDouble(value);
    out.writeDouble(gradientNorm);
    out.writeDouble(observed);
    out.writeDouble(expected);
  }

  public void read(WireReader in) throws IOException {
    status = statusOf(in.readLong());
    value = in.readDouble();
    gradientNorm = in.readDouble();
    observed = in.readDouble();
    expected = in.readDouble();
  }
}
