package io.qqn.twin;

import io.qqn.bindings.QqnCore;
import java.util.HashMap;
import java.util.Map;

/** All that the caller has chosen. The facade has checked the values. */
final class Problem {
  final int n;
  private final Map<Integer, Double> options = new HashMap<>();
  private double[] lower = {};
  private double[] upper = {};
  private double[] weights = {};

  Problem(int n) {
    this.n = n;
    set(QqnCore.QQN_MEMORY, Math.max(10, Math.min(40, Math.min(2 * n, 4_000_000 / n))));
  }

  void set(int option, double value) {
    options.put(option, value);
  }

  /** NaN if the option is off, so that every comparison with it fails. */
  double get(int option) {
    return options.getOrDefault(option, Double.NaN);
  }

  void setVector(int vector, double[] values) {
    switch (vector) {
      case QqnCore.QQN_LOWER -> lower = values.clone();
      case QqnCore.QQN_UPPER -> upper = values.clone();
      case QqnCore.QQN_L1 -> weights = values.clone();
      default -> throw new IllegalArgumentException("the Java engine has no vector " + vector);
    }
  }

  int memory() {
    return (int) get(QqnCore.QQN_MEMORY);
  }

  boolean straight() {
    return get(QqnCore.QQN_CURVE) == QqnCore.QQN_CURVE_STRAIGHT;
  }

  double lower(int i) {
    return entry(lower, i, Double.NEGATIVE_INFINITY);
  }

  double upper(int i) {
    return entry(upper, i, Double.POSITIVE_INFINITY);
  }

  double weight(int i) {
    return entry(weights, i, 0);
  }

  private static double entry(double[] values, int i, double absent) {
    return values.length == 0 ? absent : values[values.length == 1 ? 0 : i];
  }
}
