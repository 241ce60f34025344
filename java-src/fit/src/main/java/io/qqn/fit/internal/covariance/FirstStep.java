package io.qqn.fit.internal.covariance;

import io.qqn.fit.internal.Vectors;
import io.qqn.fit.internal.covariance.Surface.Point;

/** Guesses a step along an axis from how much it changes the value, whatever the unit. */
final class FirstStep {
  /** A smaller change could lie below the rounding of terms of size 1 that cancel. */
  static final double LEAST_CHANGE = 1e-13;

  private static final int MOST_GUESSES = 16;

  private final Surface surface;
  private final Point centre;

  /** The change that is wanted lies between these. */
  private final double low;

  private final double high;

  FirstStep(Surface surface, Point centre) {
    this.surface = surface;
    this.centre = centre;
    // A likelihood is all but quadratic over a change of 1e-4, unless it was scaled. Then only the
    // value tells its size, which an offset overstates and a perfect fit hides.
    double size = Math.abs(centre.value());
    double usual = Math.min(1e-6 * size, 1e-4);
    low = Math.max(LEAST_CHANGE, surface.hasGradient ? usual / 1e3 : Math.max(usual, 1e-12 * size));
    high = size < 1e-20 ? 0.1 : 100 * low;
  }

  /** Starts from the variable's size, and scales the step at one evaluation a guess. */
  double[] along(int a) {
    double size = Math.abs(centre.x()[a]);
    double[] step = new double[centre.x().length];
    step[a] = 1e-4 * (size > 1e-8 ? size : 1);
    double sign = surface.room(centre.x(), 1, step) >= surface.room(centre.x(), -1, step) ? 1 : -1;
    double room = surface.room(centre.x(), sign, step);
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    double length = Math.min(1, room);
    double before = Double.POSITIVE_INFINITY;
    for (int guess = 0; guess < MOST_GUESSES && tooLong > 4 * tooShort; guess++) {
      double change = change(Vectors.times(sign * length, step));
      boolean isNoise = length < 1e-12 && change < 0.1 && change > before / 100;
      before = change;
      if (isNoise || (change <= high && (change >= low || length == room))) {
        break;
      }
      tooShort = change < low ? length : tooShort;
      tooLong = change < low ? tooLong : length;
      double factor = Math.sqrt((change < low ? 10 * low : high / 10) / change);
      length = Math.min(room, length * Math.max(1e-3, Math.min(factor, 1e3)));
      length = length > tooShort && length < tooLong ? length : Math.sqrt(tooShort * tooLong);
    }
    return Vectors.times(length, step);
  }

  private double change(double[] step) {
    Point end = surface.at(centre.x(), 1, step);
    if (end == null && surface.room(centre.x(), -1, step) >= 1) {
      end = surface.at(centre.x(), -1, step);
    }
    double change = end == null ? Double.NaN : Probe.change(centre, end, step);
    return Double.isNaN(change) ? Double.POSITIVE_INFINITY : Math.abs(change);
  }
}
