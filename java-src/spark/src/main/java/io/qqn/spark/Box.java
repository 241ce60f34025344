package io.qqn.spark;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Bounds on a model's parameters, in their order; at first there are none. */
final class Box {
  final double[] lower;
  final double[] upper;

  Box(int size) {
    lower = new double[size];
    upper = new double[size];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  /** Whether any parameter from this index on has a bound. */
  boolean boundsFrom(int first) {
    return IntStream.range(first, lower.length)
        .anyMatch(i -> Double.isFinite(lower[i]) || Double.isFinite(upper[i]));
  }

  /** The bounds on each weight times its feature's scale; none where that is 0. */
  Box scaled(double[] scales, int outputs) {
    Box scaled = new Box(lower.length);
    for (int i = 0; i < lower.length; i++) {
      double scale = i / outputs < scales.length ? scales[i / outputs] : 1;
      if (scale > 0) {
        scaled.lower[i] = lower[i] * scale;
        scaled.upper[i] = upper[i] * scale;
      }
    }
    return scaled;
  }

  double clamp(double value, int i) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }
}
