package io.qqn.internal.differences;

/**
 * Measures the noise in the value from its third differences along a short line, after Moré and
 * Wild, "Estimating computational noise" (2011).
 */
final class Noise {
  /** Uneven, so that a staircase cannot look like a line. The first is the point itself. */
  private static final double[] NODES = {0, 0.131, 0.293, 0.412, 0.577, 0.703, 0.869, 1};

  /** The line is this many times the direction. */
  private static final double LENGTH = 7;

  /** Two measures that differ by this factor are not both of noise. */
  private static final double APART = 20;

  private final double[] changes = new double[NODES.length];
  private double length;

  /**
   * Returns about the largest error of a value, or 0 if that is no more than {@code rounding}.
   *
   * @param direction a step over which the value is all but quadratic, if one is known
   * @param expected the noise that would be no surprise
   */
  double measure(Neighbourhood at, double[] direction, double rounding, double expected) {
    double noise = onOneSide(at, direction, LENGTH, rounding);
    // A jump is not on the other side too,
    if (!(noise <= 10 * Math.max(rounding, expected))) {
      double first = length;
      double opposite = onOneSide(at, direction, -Math.copySign(LENGTH, first), rounding);
      boolean quieter = opposite < noise / APART || Double.isNaN(noise);
      noise = quieter ? opposite : noise;
      length = quieter ? length : first;
    }
    // and the function's own shape not on a shorter line.
    for (int attempt = 0; attempt < 12 && noise > 10 * rounding; attempt++) {
      length /= 100;
      double shorter = along(at, direction, 1);
      if (Double.isNaN(shorter)) {
        length *= 10;
        shorter = along(at, direction, 1);
      }
      if (!(shorter < noise / APART)) {
        break;
      }
      noise = shorter;
    }
    return noise > rounding ? noise : 0;
  }

  /** Finds a length at which the values differ, and returns NaN if there is none. */
  private double onOneSide(Neighbourhood at, double[] direction, double first, double rounding) {
    length = first;
    boolean retreated = false;
    changes[1] = at.changeAlong(direction, length, NODES[1]);
    for (int attempt = 0; changes[1] == 0 || !Double.isFinite(changes[1]); attempt++) {
      if (attempt == 14) {
        return 0;
      }
      length *= changes[1] == 0 ? 100 : retreated ? -1e-3 : -1;
      retreated |= changes[1] != 0;
      changes[1] = at.changeAlong(direction, length, NODES[1]);
    }
    for (int k = 2; k < 4; k++) {
      changes[k] = at.changeAlong(direction, length, NODES[k]);
    }
    if (distinct(0, 4) == 3 && thirdDifference(0) <= Math.max(rounding, ownRounding(4))) {
      return 0;
    }
    double noise = along(at, direction, 4);
    for (int attempt = 0; attempt < 4 && Double.isNaN(noise); attempt++) {
      length *= Double.isFinite(changes[NODES.length - 1]) ? 10 : -0.1;
      noise = along(at, direction, 1);
    }
    return noise;
  }

  /** Returns NaN if too few of the values differ, or if one is not finite. */
  private double along(Neighbourhood at, double[] direction, int firstUnknown) {
    for (int k = firstUnknown; k < NODES.length; k++) {
      changes[k] = at.changeAlong(direction, length, NODES[k]);
    }
    // The point itself is left out: it was chosen for its low value.
    double norm = 0;
    for (int k = 1; k + 3 < NODES.length; k++) {
      norm = Math.hypot(norm, thirdDifference(k));
    }
    if (distinct(1, NODES.length) < 4 || !Double.isFinite(norm)) {
      return Double.NaN;
    }
    return norm > ownRounding(NODES.length) ? norm : 0;
  }

  /** That of the changes, which on too long a line dwarf the value. */
  private double ownRounding(int nodes) {
    return 8 * Derivative.EPSILON * Math.abs(changes[nodes - 1]);
  }

  private int distinct(int from, int to) {
    int count = 0;
    for (int k = from + 1; k < to; k++) {
      count += changes[k] != changes[k - 1] ? 1 : 0;
    }
    return count;
  }

  /** Of four nodes, scaled so that errors of size 1 give it the size 1. */
  private double thirdDifference(int first) {
    double sum = 0;
    double squares = 0;
    for (int k = first; k < first + 4; k++) {
      double weight = 1;
      for (int j = first; j < first + 4; j++) {
        weight /= j == k ? 1 : NODES[k] - NODES[j];
      }
      sum += weight * (changes[k] - changes[first]);
      squares += weight * weight;
    }
    return Math.abs(sum) / Math.sqrt(squares);
  }
}
