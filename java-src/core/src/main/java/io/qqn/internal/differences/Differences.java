package io.qqn.internal.differences;

import java.util.function.DoubleUnaryOperator;

/**
 * One partial derivative, from the parabola through three points that lie within the bounds. The
 * step suits a variable of size max(1, |x|) at first, and is corrected when the values show that
 * the variable's scale is much smaller or larger.
 */
public final class Differences {
  /** The cube root of the rounding unit, which balances rounding against truncation. */
  private static final double RELATIVE_STEP = 6e-6;

  /** A step is too long if the values bend by more than this share of their size, */
  private static final double TOO_BENT = 1e-6;

  /** and is then shortened until they bend by this share. */
  private static final double WANTED_BEND = 1e-9;

  /** A step is too short if the values change by less than this share. */
  private static final double TOO_FLAT = 2e-14;

  private static final int MOST_ATTEMPTS = 5;

  /** A derivative, and the error that it may have. */
  public static final class Estimate {
    public double slope;
    public double uncertainty;
  }

  /** Which way the step has been corrected. It never turns back. */
  private enum Correction {
    NONE,
    SHORTENED,
    LENGTHENED
  }

  private final Estimate estimate = new Estimate();
  private Correction correction = Correction.NONE;
  private double step;

  // Where f may be called: the bounds, less a side on which it has proved not to be finite.
  private double low;
  private double high;

  /**
   * Returns the derivative of {@code f} at x, where its value is known; 0 if the variable is fixed,
   * and NaN if no finite values are found nearby. The next call reuses the estimate. As the values
   * near zero, the size of the run's first value stands in for theirs.
   */
  public Estimate derivative(
      DoubleUnaryOperator f, double x, double value, double lower, double upper, double startSize) {
    double size = Math.max(Math.abs(value), 1e-3 * startSize);
    low = lower;
    high = upper;
    step = Math.max(RELATIVE_STEP, ownStep(x));
    correction = Correction.NONE;
    estimate.slope = lower == upper ? 0 : Double.NaN;
    estimate.uncertainty = 0;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && low < high; attempt++) {
      if (settles(f, x, value, size)) {
        break;
      }
    }
    return estimate;
  }

  /** Estimates with the current step. Returns false if it has found a better step to try. */
  private boolean settles(DoubleUnaryOperator f, double x, double value, double size) {
    boolean central = x - step >= low && x + step <= high;
    double room = high - x >= x - low ? high - x : low - x;
    double reach = Math.copySign(Math.min(2 * step, Math.abs(room)), room);
    double near = central ? x - step : x + reach / 2;
    double far = Math.max(low, Math.min(high, central ? x + step : x + reach));
    if (near == x || near == far) { // the box is one rounding wide
      estimate.slope = (f.applyAsDouble(far) - value) / (far - x);
      return true;
    }
    double nearChange = f.applyAsDouble(near) - value;
    double farChange = f.applyAsDouble(far) - value;
    if (!Double.isFinite(nearChange) || !Double.isFinite(farChange)) {
      return !retreats(x, central, nearChange, farChange);
    }
    double nearSlope = nearChange / (near - x);
    double slopeChange = (farChange / (far - x) - nearSlope) / (far - near);
    estimate.slope =
        central ? (farChange - nearChange) / (far - near) : nearSlope - slopeChange * (near - x);
    double used = Math.abs(near - x);
    double bend = Math.abs(2 * slopeChange * used * used);
    double flat = TOO_FLAT * Math.abs(value);
    estimate.uncertainty = (flat + 1e-3 * bend) / used;

    boolean tooBent = size > 0 && bend > TOO_BENT * size && used > 10 * ownStep(x);
    double change = Math.max(Math.abs(nearChange), Math.abs(farChange));
    if (tooBent && correction != Correction.LENGTHENED) {
      step = Math.max(ownStep(x), used * Math.sqrt(WANTED_BEND * size / bend));
      correction = Correction.SHORTENED;
    } else if (change < flat && 2 * step < Math.abs(room) && correction != Correction.SHORTENED) {
      step *= Math.min(300, 3 * Math.sqrt(flat / change));
      correction = Correction.LENGTHENED;
    } else {
      return true;
    }
    return false;
  }

  /** Backs away from a value that is not finite, unless a shorter step has given an estimate. */
  private boolean retreats(double x, boolean central, double nearChange, double farChange) {
    if (correction == Correction.LENGTHENED) {
      return false;
    }
    if (ownStep(x) > 0 && step > ownStep(x)) {
      step = ownStep(x);
    } else if (central && Double.isFinite(farChange)) {
      low = x;
    } else if (central && Double.isFinite(nearChange)) {
      high = x;
    } else {
      step /= 1000;
    }
    correction = Correction.SHORTENED;
    return true;
  }

  /** The step for a variable whose scale is its own size. */
  private static double ownStep(double x) {
    return RELATIVE_STEP * Math.abs(x);
  }
}
