package io.qqn.internal.differences;

/**
 * One partial derivative, from the parabola through three points. The step is corrected until the
 * values bend or slope by about a given multiple of their noise, so the variable's unit does not
 * matter. A side on which the value is not finite, or shoots up, is left alone.
 */
final class Derivative {
  static final double EPSILON = Math.ulp(1.0);

  /** The cube root of that: the first step for a variable of size 1. */
  private static final double RELATIVE_STEP = 6e-6;

  /** A step is too long if the values bend by this many times what is wanted. */
  private static final double TOO_BENT = 100;

  /** A side shoots up if it rises by this many times the change on the other. */
  private static final double LOPSIDED = 30;

  /** A variable that changes nothing up to this many times max(1, |x|) has no effect. */
  private static final double LONGEST = 1e16;

  private static final int MOST_ATTEMPTS = 20;

  /** 0 if the variable is fixed, and NaN if no finite values were found nearby. */
  double slope;

  /** The error that noise may give it. */
  double uncertainty;

  /** At least what noise could hide; 0 if the variable has no effect. */
  double curvature;

  double step;

  /** The side that is left alone: −1, 1 or 0. */
  int closed;

  /** How the value rose there, if that was far more than a smooth function's would; else 0. */
  double jump;

  // The last three points.
  private boolean central;
  private double room;
  private double near;
  private double far;
  private double nearChange;
  private double farChange;

  static double firstStep(double x) {
    return RELATIVE_STEP * (x == 0 ? 1 : Math.abs(x));
  }

  /** A few roundings of x. */
  static double leastStep(double x) {
    return Math.max(4 * Math.ulp(x), 1e-150);
  }

  /** Estimates with a step that makes the values bend by about {@code boldness} times the noise. */
  void estimate(Neighbourhood at, int i, double first, double noise, double boldness) {
    double x = at.x[i];
    double next = Math.max(first, leastStep(x));
    double longest = LONGEST * Math.max(1, Math.abs(x));
    slope = at.limits.lower(i) == at.limits.upper(i) ? 0 : Double.NaN;
    uncertainty = 0;
    curvature = 0;
    step = 0;
    closed = 0;
    jump = 0;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && sample(at, i, next); attempt++) {
      boolean lengthened = step > 0 && next > step;
      boolean shortened = next < step;
      double change = Math.max(Math.abs(nearChange), Math.abs(farChange));
      double error = Math.max(noise, EPSILON * change);
      double wanted = boldness * error;
      double quiet = quietSide(noise);
      if (quiet > 10 * boldness * noise && noise > 0 && !lengthened && next > 2 * leastStep(x)) {
        next = Math.max(leastStep(x), next * Math.max(1e-4, 3 * boldness * noise / quiet));
        continue;
      }
      if (quiet >= 0) {
        close(quiet, boldness * noise);
        longest = Math.min(longest, Math.max(1e3 * next, Math.abs(x)));
        continue;
      }
      if (!Double.isFinite(change)) {
        if (step > 0 || next == leastStep(x)) {
          return;
        }
        next = Math.max(next / 1000, leastStep(x));
        closed = 0;
        continue;
      }
      boolean tooBent = bend() > TOO_BENT * wanted;
      boolean leftFlatBottom = lengthened && tooBent && nearChange > 0 && farChange > 0;
      if (leftFlatBottom || (shortened && change == 0)) {
        return;
      }
      double lastSlope = slope;
      double lastCurvature = curvature;
      fit(error);
      // Beside a side that shoots up, changes close to the noise are those of a flat tail.
      if (change <= (closed == 0 ? 0 : Math.min(30, boldness / 10) * noise)) {
        slope = 0;
        curvature = 0;
      }
      boolean repeats =
          Math.abs(curvature - lastCurvature) <= 0.01 * curvature
              && Math.abs(slope - lastSlope) <= uncertainty + 1e-6 * Math.abs(slope);
      boolean levelsOff =
          !central && nearChange < 0 && farChange < 0 && bend() > Math.max(change / 3, 30 * error);
      if (levelsOff && step > leastStep(x) * 2) {
        next = Math.max(leastStep(x), step / (bend() > 0.9 * change ? 30 : 4));
      } else if (tooBent && !lengthened && !repeats && step > leastStep(x) * 2) {
        next = Math.max(leastStep(x), step * Math.max(1e-4, Math.sqrt(wanted / bend())));
      } else if (change <= wanted / 2 && !shortened && 2 * next < room && next < longest) {
        next *= Math.min(1e3, 2 * Math.sqrt(change > error ? wanted / change : boldness));
      } else {
        return;
      }
    }
  }

  /** Estimates with just this step, away from the side that is {@code closed}. */
  void estimateWith(Neighbourhood at, int i, double length, int side, double noise) {
    closed = side;
    slope = Double.NaN;
    if (sample(at, i, length)) {
      fit(noise);
    }
  }

  /** Evaluates on both sides, or twice on the one with more room. Returns whether there is any. */
  private boolean sample(Neighbourhood at, int i, double length) {
    double x = at.x[i];
    double low = closed < 0 ? x : at.limits.lower(i);
    double high = closed > 0 ? x : at.limits.upper(i);
    central = x - length >= low && x + length <= high;
    room = Math.max(high - x, x - low);
    if (room == 0) {
      return false;
    }
    double reach = Math.min(2 * length, room) * (high - x >= x - low ? 1 : -1);
    double farPoint = Math.max(low, Math.min(high, central ? x + length : x + reach));
    double nearPoint = central ? x - length : x + reach / 2;
    near = nearPoint - x;
    far = farPoint - x;
    farChange = at.changeAt(i, farPoint);
    if (near == 0 || near == far) { // the box is one rounding wide
      near = far / 2;
      nearChange = farChange / 2;
    } else {
      nearChange = at.changeAt(i, nearPoint);
    }
    return true;
  }

  /** Returns the size of the change on the other side if one shoots up, and else −1. */
  private double quietSide(double noise) {
    double quiet = Math.max(Math.abs(Math.min(rise(nearChange), rise(farChange))), noise);
    return central && loudSide() > LOPSIDED * Math.max(quiet, LOPSIDED * noise) ? quiet : -1;
  }

  private double loudSide() {
    return Math.max(rise(nearChange), rise(farChange));
  }

  private static double rise(double change) {
    return Double.isFinite(change) ? change : Double.POSITIVE_INFINITY;
  }

  private void close(double quiet, double wanted) {
    closed = rise(farChange) > rise(nearChange) ? 1 : -1;
    jump = loudSide() > LOPSIDED * LOPSIDED * Math.max(quiet, wanted) ? loudSide() : 0;
  }

  private double secondDifference() {
    return (farChange / far - nearChange / near) / (far - near);
  }

  private double bend() {
    return Math.abs(2 * secondDifference() * near * near);
  }

  private void fit(double noise) {
    step = Math.abs(near);
    slope =
        central
            ? (farChange - nearChange) / (far - near)
            : nearChange / near - secondDifference() * near;
    uncertainty = (central ? 1 : 4) * noise / step;
    curvature = Math.max(bend(), 4 * noise) / step / step;
  }
}
