package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;
import org.ejml.dense.row.decomposition.qr.QRDecompositionHouseholderColumn_DDRM;

/** EJML's Householder factorization, filled in place and used without forming Q. */
final class Qr extends QRDecompositionHouseholderColumn_DDRM {
  /** Allocates for the largest matrix that it will get. */
  Qr(int rows, int columns) {
    setExpectedMaxSize(rows, columns);
  }

  /** Returns where to write column j. After {@link #factor} its first j + 1 entries are R's. */
  double[] column(int j) {
    return dataQR[j];
  }

  void factor(int rows, int columns) {
    setExpectedMaxSize(rows, columns);
    for (int j = 0; j < minLength; j++) {
      householder(j);
      for (int k = j + 1; k < columns; k++) {
        reflect(j, dataQR[k]);
      }
    }
  }

  /** Takes the columns for R itself, with Q = I. */
  void takeAsFactored(int columns) {
    numCols = columns;
    minLength = 0;
  }

  /** Replaces v by Qᵀv. */
  void reflect(double[] v) {
    for (int j = 0; j < minLength; j++) {
      reflect(j, v);
    }
  }

  private void reflect(int j, double[] v) {
    double[] u = dataQR[j];
    double share = gammas[j] * (v[j] + Vectors.dot(u, v, j + 1, numRows));
    v[j] -= share;
    for (int i = j + 1; i < numRows; i++) {
      v[i] -= share * u[i];
    }
  }

  /** Replaces the head of v by R⁻¹v. */
  void solve(double[] v) {
    for (int j = numCols - 1; j >= 0; j--) {
      double[] column = dataQR[j];
      double entry = v[j] / column[j];
      v[j] = entry;
      for (int i = 0; i < j; i++) {
        v[i] -= entry * column[i];
      }
    }
  }

  /** Replaces the head of v by R⁻ᵀv. */
  void solveTransposed(double[] v) {
    for (int j = 0; j < numCols; j++) {
      v[j] = (v[j] - Vectors.dot(dataQR[j], v, 0, j)) / dataQR[j][j];
    }
  }
}
