package io.qqn.learn;

import java.io.Serializable;

/** An immutable matrix of features, stored by rows. */
sealed interface Rows extends Serializable permits DenseRows, SparseRows {
  int count();

  int width();

  /** The number of stored values. */
  long entries();

  /** Visits the stored values of one row. */
  void forEach(int row, EntryVisitor visitor);

  /** Receives one stored value. */
  interface EntryVisitor {
    void visit(int column, double value);
  }
}
