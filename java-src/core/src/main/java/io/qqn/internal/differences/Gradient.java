package io.qqn.internal.differences;

import static io.qqn.internal.differences.Derivative.EPSILON;

import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;
import java.util.Arrays;

/**
 * The gradients of one run, by forward differences while their error is small beside them and by
 * central ones otherwise. The steps follow from the noise in the value and from each variable's
 * curvature, as in Moré and Wild, "Estimating derivatives of noisy simulations" (2012).
 */
public final class Gradient {
  /** The bend over a central step lies between these multiples of the noise. */
  static final double LEAST_BOLDNESS = 40;

  static final double MOST_BOLDNESS = 1e6;

  /** Forward differences suffice while the gradient is this many times their error. */
  private static final double FORWARD_SIGNAL = 100;

  /** A slope within this many times its uncertainty cannot be told from zero. */
  static final double SIGNIFICANT = 4;

  /** Curvatures are measured again after this many forward gradients. */
  private static final int MOST_FORWARD = 24;

  public final double[] slopes;
  final double[] uncertainties;
  final double[] curvatures;

  /** Of the last central differences, with the sides that they left alone. */
  final double[] steps;

  final int[] closed;

  /** Of the value, on a side that the last central differences would go down to. */
  public double jump;

  /** 0 while it follows from the noise and the descent. */
  double chosenBoldness;

  private final Derivative derivative = new Derivative();
  private final Noise meter = new Noise();
  private final double[] direction;

  private double startValue;
  private double lowestValue;
  private double measured; // the noise, if it was above rounding
  private double sizeThen; // of the value's terms; NaN before the first gradient
  private int forwardLeft;
  private boolean forward; // whether the last gradient was

  public Gradient(int n) {
    slopes = new double[n];
    uncertainties = new double[n];
    curvatures = new double[n];
    steps = new double[n];
    closed = new int[n];
    direction = new double[n];
    forget();
  }

  public void forget() {
    Arrays.fill(slopes, 0);
    Arrays.fill(curvatures, 0);
    measured = 0;
    sizeThen = Double.NaN;
    chosenBoldness = 0;
    forwardLeft = 0;
    forward = false;
  }

  /** Takes over all that one gradient hands on to the next. */
  public void copyFrom(Gradient other) {
    System.arraycopy(other.slopes, 0, slopes, 0, slopes.length);
    System.arraycopy(other.curvatures, 0, curvatures, 0, slopes.length);
    System.arraycopy(other.steps, 0, steps, 0, slopes.length);
    startValue = other.startValue;
    lowestValue = other.lowestValue;
    measured = other.measured;
    sizeThen = other.sizeThen;
    chosenBoldness = other.chosenBoldness;
    forwardLeft = other.forwardLeft;
    forward = other.forward;
  }

  /** Estimates the slopes, and returns whether they are all finite. */
  public boolean estimate(Neighbourhood at, boolean carefully) {
    boolean first = Double.isNaN(sizeThen);
    if (first) {
      startValue = at.value;
      lowestValue = at.value;
    }
    // A trial far above the iterate says little about the noise where the run is.
    boolean lowest = at.value <= lowestValue;
    lowestValue = Math.min(lowestValue, at.value);
    double range = measured > 100 * EPSILON * sizeThen ? 100 : 1e4;
    double growth = (size(at) + measured) / (sizeThen + measured);
    if (first || (lowest && (growth > range || growth < 1 / range))) {
      measureNoise(at);
    } else if (forwardLeft > 0 && !carefully && forward(at)) {
      return true;
    }
    boolean finite = central(at);
    sizeThen = first ? size(at) : sizeThen;
    return finite;
  }

  /** Estimates every slope by central differences, and leaves NaN where it cannot. */
  public void estimateEach(Neighbourhood at) {
    startValue = at.value;
    measureNoise(at);
    double noise = noise(at);
    double boldness = boldness(at);
    for (int i = 0; i < slopes.length; i++) {
      if (!central(at, i, noise, boldness)) {
        slopes[i] = Double.NaN;
      }
    }
  }

  /** A generous bound on the error of a central slope, from noise and from the step's length. */
  public double margin(int i) {
    return 10 * uncertainties[i] + 1e-3 * curvatures[i] * steps[i];
  }

  /** The size of the terms that are rounded: the value, and its change when x is. */
  private double size(Neighbourhood at) {
    double squares = 0;
    double slopeTerms = 0;
    for (int i = 0; i < curvatures.length; i++) {
      squares += curvatures[i] * at.x[i] * at.x[i];
      slopeTerms += Math.abs(slopes[i] * at.x[i]);
    }
    double residuals = Math.sqrt(squares) * Math.sqrt(2 * Math.abs(at.value));
    double size = Math.abs(at.value) + Math.min(residuals, 100 * slopeTerms);
    return Double.isFinite(size) ? size : Math.abs(at.value);
  }

  public double noise(Neighbourhood at) {
    return Math.max(measured, EPSILON * size(at));
  }

  public double descent(Neighbourhood at) {
    return Math.max(0, startValue - at.value);
  }

  /** Looks uphill, where no wall has stopped the run. */
  void measureNoise(Neighbourhood at) {
    double noise = noise(at);
    for (int i = 0; i < direction.length; i++) {
      boolean up = slopes[i] == 0 ? i % 2 == 0 : slopes[i] > 0;
      direction[i] = (up ? 1 : -1) * forwardStep(at, i, noise);
    }
    sizeThen = size(at);
    measured = meter.measure(at, direction, 2 * EPSILON * sizeThen, measured);
  }

  private double forwardStep(Neighbourhood at, int i, double noise) {
    double step = Math.min(2 * Math.sqrt(noise / curvatures[i]), steps[i]);
    boolean known = step > 0 && curvatures[i] > 0;
    return Math.max(
        known ? step : Derivative.firstStep(at.x[i]) / 400, Derivative.leastStep(at.x[i]));
  }

  /** Balances noise against the error of a third derivative as large as the descent suggests. */
  double boldness(Neighbourhood at) {
    if (chosenBoldness > 0) {
      return chosenBoldness;
    }
    double range = descent(at) > 0 ? descent(at) : Math.abs(at.value);
    double boldness = Math.cbrt(range / noise(at));
    return boldness < MOST_BOLDNESS ? Math.max(boldness, LEAST_BOLDNESS) : MOST_BOLDNESS;
  }

  boolean central(Neighbourhood at) {
    double noise = noise(at);
    double boldness = boldness(at);
    forward = false;
    forwardLeft = 0;
    jump = 0;
    for (int i = 0; i < slopes.length; i++) {
      if (!central(at, i, noise, boldness)) {
        return false;
      }
    }
    forwardLeft = forwardSignal(at, noise(at)) > 3 * FORWARD_SIGNAL ? MOST_FORWARD : 0;
    return true;
  }

  private boolean central(Neighbourhood at, int i, double noise, double boldness) {
    double x = at.x[i];
    double bySlope = Math.max(1e4 * boldness * noise / Math.abs(slopes[i]), 1e-4 * Math.abs(x));
    double step = Math.min(Math.sqrt(boldness * noise / curvatures[i]), bySlope);
    step = Math.min(step, 10 * steps[i]);
    boolean known = step > 0 && curvatures[i] > 0;
    derivative.estimate(at, i, known ? step : Derivative.firstStep(x), noise, boldness);
    if (!Double.isFinite(derivative.slope) || !Double.isFinite(derivative.curvature)) {
      return false;
    }
    slopes[i] = derivative.slope;
    uncertainties[i] = derivative.uncertainty;
    curvatures[i] = derivative.curvature;
    steps[i] = derivative.step;
    closed[i] = derivative.closed;
    if (-closed[i] * slopes[i] > SIGNIFICANT * uncertainties[i]) {
      jump = Math.max(jump, derivative.jump);
    }
    return true;
  }

  /** Returns whether forward differences have sufficed. */
  private boolean forward(Neighbourhood at) {
    double noise = noise(at);
    double boldness = boldness(at);
    double plausible = 1e4 * (gain(at) + Math.abs(at.value - lowestValue) + noise);
    for (int i = 0; i < slopes.length; i++) {
      double x = at.x[i];
      double step = Math.copySign(forwardStep(at, i, noise), slopes[i]);
      double moved = at.allows(i, x + step) ? x + step : x - step;
      double change = at.allows(i, moved) ? at.changeAt(i, moved) : Double.NaN;
      double slope = change / (moved - x);
      boolean idle = curvatures[i] == 0 && change == 0;
      if (idle || (change != 0 && slope * (slope / curvatures[i]) <= plausible)) {
        slopes[i] = slope;
      } else if (!central(at, i, noise, boldness)) {
        return false;
      }
    }
    double signal = forwardSignal(at, noise);
    forward = signal > FORWARD_SIGNAL;
    forwardLeft = signal > 3 * FORWARD_SIGNAL ? forwardLeft - 1 : 0;
    return forward;
  }

  /** The gradient over the error of forward differences, with each variable in its own unit. */
  private double forwardSignal(Neighbourhood at, double noise) {
    return Math.sqrt(gain(at) / (2 * noise * slopes.length));
  }

  /** The sum of the decreases that are left along each variable. */
  public double gain(Neighbourhood at) {
    double gain = 0;
    for (int i = 0; i < slopes.length; i++) {
      double slope = at.projected(i, slopes[i]);
      gain += curvatures[i] > 0 ? slope * (slope / curvatures[i]) / 2 : 0;
    }
    return gain;
  }

  /** Whether the last gradient was so far above the noise that forward differences sufficed. */
  public boolean isClear() {
    return forward;
  }

  /** Whether the last gradient cannot be told from zero. */
  public boolean isLost(Neighbourhood at) {
    for (int i = 0; i < slopes.length; i++) {
      if (forward || Math.abs(at.projected(i, slopes[i])) > SIGNIFICANT * uncertainties[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Writes a stand-in for the gradient at a point that is too high to be taken. It has the slope
   * that the parabola through both values gives along the step.
   */
  public boolean extrapolate(Neighbourhood at, double[] from, double rise, double[] gradient) {
    double predicted = 0;
    double bend = 0;
    for (int i = 0; i < slopes.length; i++) {
      double step = at.x[i] - from[i];
      predicted += gradient[i] * step;
      bend += curvatures[i] * step * step;
    }
    double factor = 2 * (rise - predicted) / bend;
    if (!(factor > 0 && Double.isFinite(factor))) {
      return false;
    }
    for (int i = 0; i < slopes.length; i++) {
      gradient[i] += factor * (curvatures[i] * (at.x[i] - from[i]));
    }
    return true;
  }

  public void write(WireWriter out) throws IOException {
    out.writeDoubles(slopes);
    out.writeDoubles(curvatures);
    out.writeDoubles(steps);
    for (double number :
        new double[] {startValue, lowestValue, measured, sizeThen, chosenBoldness}) {
      out.writeDouble(number);
    }
    out.writeLong(forwardLeft);
    out.writeFlag(forward);
  }

  public void read(WireReader in) throws IOException {
    in.readDoubles(slopes);
    in.readDoubles(curvatures);
    in.readDoubles(steps);
    startValue = in.readDouble();
    lowestValue = in.readDouble();
    measured = in.readDouble();
    sizeThen = in.readDouble();
    chosenBoldness = in.readDouble();
    forwardLeft = in.readInt(0, MOST_FORWARD);
    forward = in.readFlag();
  }
}
