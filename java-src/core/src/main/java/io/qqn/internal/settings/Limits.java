package io.qqn.internal.settings;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.WireWriter;
import java.io.IOException;

/** Immutable bounds and L1 weights. */
public record Limits(Field lowers, Field uppers, Field weights) {
  public static final Limits NONE = new Limits(Field.NONE, Field.NONE, Field.NONE);

  private static final String LOWER_RANGE = "finite or -Infinity";
  private static final String UPPER_RANGE = "finite or +Infinity";

  /** A number for each variable, or one for all alike. An empty array means none. */
  @SuppressWarnings("ArrayRecordComponent") // never modified or compared
  public record Field(double[] values, boolean alike) {
    static final Field NONE = new Field(new double[0], false);

    static Field of(double value) {
      return new Field(new double[] {value}, true);
    }

    public boolean given() {
      return values.length > 0;
    }

    /** The number of variables that it is for, or 0 if it suits any. */
    int size() {
      return alike ? 0 : values.length;
    }

    double at(int i, double otherwise) {
      return given() ? values[alike ? 0 : i] : otherwise;
    }
  }

  public Limits withLower(double[] from) {
    double[] copy = Checks.copy("lower", from, x -> x <= Double.MAX_VALUE, LOWER_RANGE);
    return new Limits(new Field(copy, false), uppers, weights);
  }

  public Limits withUpper(double[] to) {
    double[] copy = Checks.copy("upper", to, x -> x >= -Double.MAX_VALUE, UPPER_RANGE);
    return new Limits(lowers, new Field(copy, false), weights);
  }

  public Limits withBounds(double[] from, double[] to) {
    return withLower(from).withUpper(to).checkBounds();
  }

  public Limits withBounds(double from, double to) {
    if (!(from <= Double.MAX_VALUE)) {
      throw Checks.refusal("lower", from, LOWER_RANGE);
    }
    if (!(to >= -Double.MAX_VALUE)) {
      throw Checks.refusal("upper", to, UPPER_RANGE);
    }
    return new Limits(Field.of(from), Field.of(to), weights).checkBounds();
  }

  public Limits withL1(double weight) {
    return new Limits(lowers, uppers, Field.of(Checks.notNegative("l1", weight)));
  }

  public Limits withL1(double[] each) {
    double[] copy =
        Checks.copy("l1", each, x -> x >= 0 && Double.isFinite(x), "finite and at least 0");
    return new Limits(lowers, uppers, new Field(copy, false));
  }

  public boolean hasBounds() {
    return lowers.given() || uppers.given();
  }

  public boolean hasL1() {
    return weights.given();
  }

  public double lower(int i) {
    return lowers.at(i, Double.NEGATIVE_INFINITY);
  }

  public double upper(int i) {
    return uppers.at(i, Double.POSITIVE_INFINITY);
  }

  public double weight(int i) {
    return weights.at(i, 0);
  }

  /** The bytes of an engine's copy, at most. */
  public long bytes() {
    return 8L * lowers.size() + 8L * uppers.size() + 8L * weights.size();
  }

  private int boundsSize() {
    return Math.max(lowers.size(), uppers.size());
  }

  private Limits checkBounds() {
    if (lowers.size() > 0 && uppers.size() > 0 && lowers.size() != uppers.size()) {
      throw new IllegalArgumentException(
          "lower has " + lowers.size() + " entries but upper has " + uppers.size());
    }
    for (int i = 0; i < Math.max(1, boundsSize()); i++) {
      if (lower(i) > upper(i)) {
        throw new IllegalArgumentException(
            name("lower", lowers, i)
                + lower(i)
                + " is above "
                + name("upper", uppers, i)
                + upper(i));
      }
    }
    return this;
  }

  private static String name(String side, Field field, int i) {
    return side + (field.alike ? "" : "[" + i + "]") + " = ";
  }

  void checkTogether() {
    checkBounds();
    if (boundsSize() > 0 && weights.size() > 0 && weights.size() != boundsSize()) {
      throw new IllegalArgumentException(
          "l1 has " + weights.size() + " entries but the bounds have " + boundsSize());
    }
  }

  public void checkSize(int n) {
    if (boundsSize() > 0) {
      Checks.length(lowers.size() > 0 ? "bounds: lower" : "bounds: upper", boundsSize(), n);
    }
    if (weights.size() > 0) {
      Checks.length("l1", weights.size(), n);
    }
  }

  /** Sends what differs from the limits that the machine has. */
  @SuppressWarnings("ReferenceEquality") // the fields never change, so identity is enough
  public void applyTo(Machine machine, Limits current) {
    if (lowers != current.lowers) {
      machine.setVector(QqnCore.QQN_LOWER, lowers.values);
    }
    if (uppers != current.uppers) {
      machine.setVector(QqnCore.QQN_UPPER, uppers.values);
    }
    if (weights != current.weights) {
      machine.setVector(QqnCore.QQN_L1, weights.values);
    }
  }

  /** Writes the bounds in full, however they were given. */
  public void write(WireWriter out, int n) throws IOException {
    int count = hasBounds() ? n : 0;
    out.writeLong(count);
    for (int i = 0; i < count; i++) {
      out.writeDouble(lower(i));
    }
    out.writeLong(count);
    for (int i = 0; i < count; i++) {
      out.writeDouble(upper(i));
    }
    out.writeDoubles(weights.values);
  }
}
