package io.qqn.twin;

import static io.qqn.bindings.QqnCore.QQN_CURVE;
import static io.qqn.bindings.QqnCore.QQN_CURVE_STRAIGHT;
import static io.qqn.bindings.QqnCore.QQN_L1;
import static io.qqn.bindings.QqnCore.QQN_LOWER;
import static io.qqn.bindings.QqnCore.QQN_MEMORY;
import static io.qqn.bindings.QqnCore.QQN_UPPER;

import java.util.HashMap;
import java.util.Map;

/** All that the caller has chosen. The facade has checked the values. */
final class Problem {
  private static final double[] ABSENT = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0};

  final int n;
  private final Map<Integer, Double> options = new HashMap<>();
  private final double[][] vectors = {{}, {}, {}};

  Problem(int n) {
    this.n = n;
    set(QQN_MEMORY, Math.max(10, Math.min(40, Math.min(2 * n, 4_000_000 / n))));
  }

  void set(int option, double value) {
    options.put(option, value);
  }

  /** NaN if the option is off, so that every comparison with it fails. */
  double get(int option) {
    return options.getOrDefault(option, Double.NaN);
  }

  void setVector(int vector, double[] values) {
    vectors[vector] = values.clone();
  }

  int memory() {
    return (int) get(QQN_MEMORY);
  }

  boolean straight() {
    return get(QQN_CURVE) == QQN_CURVE_STRAIGHT;
  }

  double lower(int i) {
    return entry(QQN_LOWER, i);
  }

  double upper(int i) {
    return entry(QQN_UPPER, i);
  }

  double weight(int i) {
    return entry(QQN_L1, i);
  }

  private double entry(int vector, int i) {
    double[] values = vectors[vector];
    return values.length == 0 ? ABSENT[vector] : values[values.length == 1 ? 0 : i];
  }
}
