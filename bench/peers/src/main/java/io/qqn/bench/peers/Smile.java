package io.qqn.bench.peers;

import org.jspecify.annotations.Nullable;
import smile.math.BFGS;
import smile.math.DifferentiableMultivariateFunction;

/** The L-BFGS of Smile, with one call of the function for each point that it tries. */
public final class Smile {
  private Smile() {}

  /**
   * Minimizes {@code function} until its gradient is zero or Smile finds no further step.
   *
   * @param x the start, which is replaced by the last point
   * @param memory correction pairs kept
   * @param scratch as long as {@code x}; overwritten
   * @return the last value
   */
  public static double minimize(
      Breeze.Function function, double[] x, int memory, int maxIterations, double[] scratch) {
    return BFGS.minimize(
        new Remembering(function, scratch), memory, x, Double.MIN_NORMAL, maxIterations);
  }

  /** Smile's search asks for values, and then for the gradient at the last point that it tried. */
  private static final class Remembering implements DifferentiableMultivariateFunction {
    private static final long serialVersionUID = 1;

    private final transient Breeze.Function function;
    private final double[] lastGradient;
    private double @Nullable [] lastPoint;
    private double lastValue;

    Remembering(Breeze.Function function, double[] scratch) {
      this.function = function;
      lastGradient = scratch;
    }

    @Override
    public double f(double[] x) {
      lastPoint = x;
      lastValue = function.evaluate(x, lastGradient);
      return lastValue;
    }

    @Override
    public double g(double[] x, double[] gradient) {
      if (x != lastPoint) {
        return function.evaluate(x, gradient);
      }
      lastPoint = null;
      System.arraycopy(lastGradient, 0, gradient, 0, gradient.length);
      return lastValue;
    }
  }
}
