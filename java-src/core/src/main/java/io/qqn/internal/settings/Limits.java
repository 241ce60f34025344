package io.qqn.internal.settings;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.WireWriter;
import java.io.IOException;

/** Immutable bounds and L1 weights. An empty array means none. */
@SuppressWarnings("ArrayRecordComponent") // never modified or compared
public record Limits(double[] lower, double[] upper, double[] l1, boolean oneWeight) {
  public static final Limits NONE = new Limits(new double[0], new double[0], new double[0], false);

  public Limits withBounds(double[] from, double[] to) {
    double[] low = Checks.copy("lower", from, x -> x <= Double.MAX_VALUE, "finite or -Infinity");
    double[] high = Checks.copy("upper", to, x -> x >= -Double.MAX_VALUE, "finite or +Infinity");
    if (low.length != high.length) {
      throw new IllegalArgumentException(
          "lower has " + low.length + " entries but upper has " + high.length);
    }
    for (int i = 0; i < low.length; i++) {
      if (low[i] > high[i]) {
        throw new IllegalArgumentException(
            "lower[" + i + "] = " + low[i] + " is above upper[" + i + "] = " + high[i]);
      }
    }
    return new Limits(low, high, l1, oneWeight);
  }

  public Limits withL1(double weight) {
    return new Limits(lower, upper, new double[] {Checks.notNegative("l1", weight)}, true);
  }

  public Limits withL1(double[] weights) {
    double[] copy =
        Checks.copy("l1", weights, x -> x >= 0 && Double.isFinite(x), "finite and at least 0");
    return new Limits(lower, upper, copy, false);
  }

  public boolean hasBounds() {
    return lower.length > 0;
  }

  public boolean hasL1() {
    return l1.length > 0;
  }

  public double lower(int i) {
    return hasBounds() ? lower[i] : Double.NEGATIVE_INFINITY;
  }

  public double upper(int i) {
    return hasBounds() ? upper[i] : Double.POSITIVE_INFINITY;
  }

  /** The bytes of an engine's copy, at most. */
  public long bytes() {
    return 8L * lower.length + 8L * upper.length + 8L * l1.length;
  }

  void checkTogether() {
    if (hasBounds() && hasL1() && !oneWeight && l1.length != lower.length) {
      throw new IllegalArgumentException(
          "l1 has " + l1.length + " entries but the bounds have " + lower.length);
    }
  }

  public void checkSize(int n) {
    if (hasBounds()) {
      Checks.length("bounds: lower", lower.length, n);
    }
    if (hasL1() && !oneWeight) {
      Checks.length("l1", l1.length, n);
    }
  }

  /** Sends what differs from the limits that the machine has. */
  @SuppressWarnings("ArrayEquals") // the arrays never change, so identity is enough
  public void applyTo(Machine machine, Limits current) {
    if (lower != current.lower) {
      machine.setVector(QqnCore.QQN_LOWER, lower);
      machine.setVector(QqnCore.QQN_UPPER, upper);
    }
    if (l1 != current.l1) {
      machine.setVector(QqnCore.QQN_L1, l1);
    }
  }

  public void write(WireWriter out) throws IOException {
    out.writeDoubles(lower);
    out.writeDoubles(upper);
    out.writeDoubles(l1);
  }
}
