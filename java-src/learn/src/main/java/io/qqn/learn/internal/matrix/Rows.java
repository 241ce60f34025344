package io.qqn.learn.internal.matrix;

import java.io.Serializable;

/** An immutable matrix of features, stored by rows. */
public sealed interface Rows extends Serializable permits DenseRows, SparseRows {
  /** The most features that a row may have. */
  int MOST_FEATURES = 100_000_000;

  int count();

  int width();

  /** The number of stored values. */
  long entries();

  /** Visits the stored values of one row. */
  void forEach(int row, EntryVisitor visitor);

  /** A copy of one row, with its zeros. */
  default double[] dense(int row) {
    double[] values = new double[width()];
    forEach(row, (j, value) -> values[j] += value);
    return values;
  }

  interface EntryVisitor {
    void visit(int column, double value);
  }
}
