package io.qqn.engine;

import io.qqn.Status;
import io.qqn.bindings.QqnCore;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/** How a run ended, with the numbers behind it. Mutable, so that a solver's reuse is free. */
public final class Ending {
  private static final Map<Long, Status> BY_CODE =
      Arrays.stream(Status.values()).collect(Collectors.toMap(s -> (long) codeOf(s), s -> s));

  public Status status = Status.RUNNING;
  public double value;
  public double gradientNorm;

  /** See {@code qqn_fact}. */
  public double observed;

  public double expected;

  /** Of the value, that stalled the run. It is stored apart from the others. */
  public double jump;

  /** Returns the {@code qqn_status}. */
  public static int codeOf(Status status) {
    return switch (status) {
      case RUNNING -> QqnCore.QQN_STATUS_RUNNING;
      case GRADIENT_TOLERANCE -> QqnCore.QQN_STATUS_GRADIENT_TOLERANCE;
      case VALUE_TOLERANCE -> QqnCore.QQN_STATUS_VALUE_TOLERANCE;
      case STEP_TOLERANCE -> QqnCore.QQN_STATUS_STEP_TOLERANCE;
      case TARGET_VALUE -> QqnCore.QQN_STATUS_TARGET_VALUE;
      case PRECISION_LIMIT -> QqnCore.QQN_STATUS_PRECISION_LIMIT;
      case MAX_EVALUATIONS -> QqnCore.QQN_STATUS_MAX_EVALUATIONS;
      case MAX_ITERATIONS -> QqnCore.QQN_STATUS_MAX_ITERATIONS;
      case TIME_LIMIT -> QqnCore.QQN_STATUS_TIME_LIMIT;
      case STOPPED -> QqnCore.QQN_STATUS_STOPPED;
      case INTERRUPTED -> QqnCore.QQN_STATUS_INTERRUPTED;
      case STALLED -> QqnCore.QQN_STATUS_STALLED;
      case WRONG_GRADIENT -> QqnCore.QQN_STATUS_WRONG_GRADIENT;
      case UNBOUNDED -> QqnCore.QQN_STATUS_UNBOUNDED;
      case NON_FINITE_START -> QqnCore.QQN_STATUS_NON_FINITE_START;
    };
  }

  private static Status statusOf(long code) {
    Status status = BY_CODE.get(code);
    if (status == null) {
      throw new IllegalArgumentException("no status has the code " + code);
    }
    return status;
  }

  public void readStatus(Machine machine) {
    status = statusOf((long) machine.get(QqnCore.QQN_FACT_STATUS));
  }

  public void readFigures(Machine machine) {
    value = machine.get(QqnCore.QQN_FACT_VALUE);
    gradientNorm = machine.get(QqnCore.QQN_FACT_GRADIENT_NORM);
    observed = machine.get(QqnCore.QQN_FACT_OBSERVED);
    expected = machine.get(QqnCore.QQN_FACT_EXPECTED);
    jump = machine.get(QqnCore.QQN_FACT_JUMP);
  }

  public void copyFrom(Ending other) {
    status = other.status;
    value = other.value;
    gradientNorm = other.gradientNorm;
    observed = other.observed;
    expected = other.expected;
    jump = other.jump;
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
