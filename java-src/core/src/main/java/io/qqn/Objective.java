package io.qqn;

/**
 * A function to minimize, with its gradient, on arrays.
 *
 * <pre>{@code
 * Objective parabola = (x, gradient) -> {
 *   gradient[0] = 2 * (x[0] - 3);
 *   return (x[0] - 3) * (x[0] - 3);
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Objective {
  /**
   * Evaluates the function. An exception thrown here reaches the caller of the solver unchanged.
   *
   * @param x the point: a copy, so writing to it does no harm, that is reused by the next call
   * @param gradient receives the gradient; it is all zeros at each call
   * @return the value; NaN or +∞ means "outside my domain", and the search backs off
   */
  double evaluate(double[] x, double[] gradient);
}
