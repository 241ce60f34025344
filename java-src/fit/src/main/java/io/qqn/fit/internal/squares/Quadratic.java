package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;

/** The model ‖Aw + c‖² of the value, as a share of it and less a constant, in a few rows. */
final class Quadratic {
  /** The column of A for each variable. Entries beyond the rows in use are zero, as in c. */
  final double[][] columns;

  final double[] c;
  int rows;

  /** Whether the columns that are not zero form a regular upper triangle. */
  boolean triangular;

  private final double[] image;

  Quadratic(int n, int mostRows) {
    columns = new double[n][];
    Arrays.setAll(columns, j -> new double[mostRows]);
    c = new double[mostRows];
    image = new double[mostRows];
  }

  void clear(int rowsInUse, boolean willBeTriangular) {
    rows = rowsInUse;
    triangular = willBeTriangular;
    for (double[] column : columns) {
      Arrays.fill(column, 0);
    }
    Arrays.fill(c, 0);
  }

  /** Returns Aw, in an array that the next call reuses. */
  double[] times(double[] w) {
    Arrays.fill(image, 0);
    for (int j = 0; j < w.length; j++) {
      Vectors.add(w[j], columns[j], image);
    }
    return image;
  }

  /** Returns Aw + c, in the same array. */
  double[] rest(double[] w) {
    return Vectors.add(1, c, times(w));
  }

  /** Returns the gain that it predicts for a step. */
  double gain(double[] w) {
    double[] change = times(w);
    return -2 * Vectors.dot(change, c) - Vectors.dot(change, change);
  }
}
