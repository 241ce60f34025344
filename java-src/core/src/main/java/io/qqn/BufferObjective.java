package io.qqn;

import java.nio.DoubleBuffer;

/**
 * A function to minimize, with its gradient, on the solver's own buffers: nothing is copied.
 *
 * <pre>{@code
 * BufferObjective catenary = (x, gradient) -> {
 *   gradient.put(0, Math.sinh(x.get(0)));
 *   return Math.cosh(x.get(0));
 * };
 * }</pre>
 */
@FunctionalInterface
public interface BufferObjective {
  /**
   * Evaluates the function. Both buffers are direct and valid during the call only. An exception
   * thrown here reaches the caller of the solver unchanged.
   *
   * @param x the point, read-only
   * @param gradient receives the gradient; every entry must be overwritten
   * @return the value; NaN or +∞ means "outside my domain", and the search backs off
   */
  double evaluate(DoubleBuffer x, DoubleBuffer gradient);
}
