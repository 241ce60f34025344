package io.qqn.fit.internal.covariance;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/** Fits a polynomial to the changes of a function along a step: its derivatives and its misfit. */
final class Stencil {
  /** Nodes are whole multiples of the step over this, so that they need not be rounded. */
  static final int PARTS = 64;

  // The farthest nodes come first, to meet a wall early. All are uneven, so that no staircase
  // looks smooth. The fine stencils are for noise: they allow longer steps, and average.
  private static final Stencil SLOPES = new Stencil(4, 64, -63, 35, -37);
  private static final Stencil SLOPES_AHEAD = new Stencil(4, 64, 53, 31, 10);
  private static final Stencil VALUES = new Stencil(6, 64, -63, 47, -45, 23, -25);
  private static final Stencil VALUES_AHEAD = new Stencil(6, 64, 59, 47, 31, 15, 5);
  private static final Stencil FINE =
      new Stencil(8, 64, -63, 58, -59, 50, -49, 39, -41, 27, -26, 13, -14);
  private static final Stencil FINE_AHEAD =
      new Stencil(6, 64, 62, 57, 51, 43, 35, 27, 19, 13, 7, 3, 1);

  /** In steps. The last is 0. */
  final double[] nodes;

  /** Those of the value at 0 and its first two derivatives. */
  private final double[][] weights;

  /** The orthonormal polynomials on the nodes that the fit leaves out, or else its two highest. */
  private final double[][] highest;

  private Stencil(int degree, double... parts) {
    int count = parts.length + 1;
    nodes = Arrays.copyOf(Vectors.times(1.0 / PARTS, parts), count);
    weights = new double[3][count];
    double[][] values = new double[count][count];
    double[][] atZero = new double[count][];
    for (int d = 0; d < count; d++) {
      // Gram and Schmidt on t p(t), whose derivatives at 0 are 0, p(0) and 2 p′(0).
      for (int j = 0; j < count; j++) {
        values[d][j] = d == 0 ? 1 : nodes[j] * values[d - 1][j];
      }
      atZero[d] =
          d == 0
              ? new double[] {1, 0, 0}
              : new double[] {0, atZero[d - 1][0], 2 * atZero[d - 1][1]};
      for (int lower = 0; lower < d; lower++) {
        double share = Vectors.dot(values[d], values[lower]);
        Vectors.add(-share, values[lower], values[d]);
        Vectors.add(-share, atZero[lower], atZero[d]);
      }
      atZero[d] = Vectors.times(1 / Vectors.norm(values[d]), atZero[d]);
      values[d] = Vectors.times(1 / Vectors.norm(values[d]), values[d]);
      for (int order = 0; order < 3 && d <= degree; order++) {
        Vectors.add(atZero[d][order], values[d], weights[order]);
      }
    }
    highest = Arrays.copyOfRange(values, Math.min(degree + 1, count - 2), count);
  }

  static Stencil of(boolean hasGradient, boolean central, boolean fine) {
    if (fine) {
      return central ? FINE : FINE_AHEAD;
    }
    return hasGradient ? (central ? SLOPES : SLOPES_AHEAD) : (central ? VALUES : VALUES_AHEAD);
  }

  double derivative(int order, double[] changes) {
    return Vectors.dot(weights[order], changes);
  }

  /** Returns the error that a noise of 1 in each change gives that derivative. */
  double gain(int order) {
    return Vectors.norm(weights[order]);
  }

  /** Returns the size of the highest terms: the noise, or more if the step is too long. */
  double misfit(double[] changes) {
    double most = 0;
    for (double[] polynomial : highest) {
      most = Math.max(most, Math.abs(Vectors.dot(polynomial, changes)));
    }
    return most;
  }
}
