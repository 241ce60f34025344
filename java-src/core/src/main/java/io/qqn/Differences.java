package io.qqn;

import java.util.function.DoubleUnaryOperator;

/**
 * One partial derivative, from the parabola through three points that lie within the bounds. The
 * step suits a variable of size max(1, |x|) at first, and is corrected when the values show that
 * the variable's scale is much smaller or larger.
 */
final class Differences {
  /** The cube root of the rounding unit, which balances rounding against truncation. */
  private static final double RELATIVE_STEP = 6e-6;

  /** A step is too long if the values bend by more than this share of their size, */
  private static final double TOO_BENT = 1e-6;

  /** and is then shortened until they bend by this share. */
  private static final double WANTED_BEND = 1e-9;

  /** A step is too short if the values change by less than this share. */
  private static final double TOO_FLAT = 2e-14;

  private static final int MOST_ATTEMPTS = 5;

  private double uncertainty;

  /** The error that the last derivative may have. */
  double uncertainty() {
    return uncertainty;
  }

  /**
   * Returns the derivative of {@code f} at x, where its value is known; 0 if the variable is fixed,
   * and NaN if no finite values are found nearby.
   *
   * @param startSize the size of the run's first value, which stands in as the values near zero
   */
  double derivative(
      DoubleUnaryOperator f, double x, double value, double lower, double upper, double startSize) {
    double size = Math.max(Math.abs(value), 1e-3 * startSize);
    double ownStep = RELATIVE_STEP * Math.abs(x);
    double step = Math.max(RELATIVE_STEP, ownStep);
    double derivative = lower == upper ? 0 : Double.NaN;
    boolean shortened = false;
    boolean lengthened = false;
    uncertainty = 0;
    for (int attempt = 0; attempt < MOST_ATTEMPTS && lower < upper; attempt++) {
      boolean central = x - step >= lower && x + step <= upper;
      double room = upper - x >= x - lower ? upper - x : lower - x;
      double reach = Math.copySign(Math.min(2 * step, Math.abs(room)), room);
      double near = central ? x - step : x + reach / 2;
      double far = Math.max(lower, Math.min(upper, central ? x + step : x + reach));
      if (near == x || near == far) { // the box is one rounding wide
        return (f.applyAsDouble(far) - value) / (far - x);
      }
      double nearChange = f.applyAsDouble(near) - value;
      double farChange = f.applyAsDouble(far) - value;
      if (!Double.isFinite(nearChange) || !Double.isFinite(farChange)) {
        if (lengthened) {
          break;
        } else if (ownStep > 0 && step > ownStep) {
          step = ownStep;
        } else if (central && Double.isFinite(farChange)) {
          lower = x;
        } else if (central && Double.isFinite(nearChange)) {
          upper = x;
        } else {
          step /= 1000;
        }
        shortened = true;
        continue;
      }
      double nearSlope = nearChange / (near - x);
      double slopeChange = (farChange / (far - x) - nearSlope) / (far - near);
      derivative =
          central ? (farChange - nearChange) / (far - near) : nearSlope - slopeChange * (near - x);
      double used = Math.abs(near - x);
      double bend = Math.abs(2 * slopeChange * used * used);
      uncertainty = (TOO_FLAT * Math.abs(value) + 1e-3 * bend) / used;
      double change = Math.max(Math.abs(nearChange), Math.abs(farChange));
      if (!lengthened && size > 0 && bend > TOO_BENT * size && used > 10 * ownStep) {
        step = Math.max(ownStep, used * Math.sqrt(WANTED_BEND * size / bend));
        shortened = true;
      } else if (!shortened && change < TOO_FLAT * Math.abs(value) && 2 * step < Math.abs(room)) {
        step *= Math.min(300, 3 * Math.sqrt(TOO_FLAT * Math.abs(value) / change));
        lengthened = true;
      } else {
        break;
      }
    }
    return derivative;
  }
}
