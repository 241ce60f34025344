package io.qqn;

import io.qqn.bindings.QqnCore;
import io.qqn.engine.Machine;
import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.util.Arrays;

/** Immutable values of the engines' options, by {@code qqn_option}. NaN stands for the default. */
final class Settings {
  private static final int COUNT = QqnCore.QQN_SEED + 1;

  /** The options before this one are the tolerances and the target. */
  private static final int RULES = QqnCore.QQN_TARGET_VALUE + 1;

  static final Settings NONE = new Settings(unset());

  private final double[] values;

  private Settings(double[] values) {
    this.values = values;
  }

  private static double[] unset() {
    double[] values = new double[COUNT];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  Settings with(int option, double value) {
    double[] changed = values.clone();
    changed[option] = value;
    return new Settings(changed);
  }

  boolean has(int option) {
    return !Double.isNaN(values[option]);
  }

  double get(int option) {
    return values[option];
  }

  /** The value of a choice or a count, whose default is 0. */
  int choice(int option) {
    return (int) values[option];
  }

  void applyTo(Machine machine) {
    for (int option = 0; option < COUNT; option++) {
      if (has(option)) {
        machine.set(option, values[option]);
      }
    }
  }

  /** These settings with the other's tolerances and target. */
  Settings withRulesOf(Settings other) {
    double[] changed = values.clone();
    System.arraycopy(other.values, 0, changed, 0, RULES);
    return new Settings(changed);
  }

  /** Sets the tolerances and the target, and turns off those that are not set here. */
  void applyRulesTo(Machine machine) {
    for (int rule = 0; rule < RULES; rule++) {
      machine.set(rule, values[rule]);
    }
  }

  void write(WireWriter out) throws IOException {
    out.writeDoubles(values);
  }

  /** Options that a file is too old to know keep their defaults. */
  static Settings read(WireReader in) throws IOException {
    double[] stored = in.readDoubles(COUNT);
    double[] values = unset();
    System.arraycopy(stored, 0, values, 0, stored.length);
    return new Settings(values);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Settings settings && Arrays.equals(values, settings.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }
}
