package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The singular values and vectors of a factorization's R, the largest first. */
final class Directions {
  /** One for each column; zero beyond the rows. */
  final double[] values;

  final double[][] left;
  final double[][] right;

  /** How many values, from the largest on, exceed what the columns' errors could make of a zero. */
  final int rank;

  /** That error for the first value that does not, or else for the last. */
  final double floor;

  /** There is an error for each column. */
  Directions(Qr qr, int rows, double[] errors) {
    int columns = errors.length;
    DMatrixRMaj r = qr.getR(null, true);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(rows, columns, true, true, false);
    if (!svd.decompose(r)) {
      throw new IllegalStateException("the singular values of the Jacobian were not found");
    }
    DMatrixRMaj u = svd.getU(null, true);
    DMatrixRMaj w = svd.getW(null);
    DMatrixRMaj v = svd.getV(null, true);
    SingularOps_DDRM.descendingOrder(u, true, w, v, true);
    left = u.get2DData();
    right = v.get2DData();
    values = new double[columns];
    int above = 0;
    double error = 0;
    for (int k = 0; k < columns; k++) {
      values[k] = k < rows ? w.get(k, k) : 0;
      if (above == k) {
        error = errorAlong(right[k], errors);
        above += values[k] > error ? 1 : 0;
      }
    }
    rank = above;
    floor = error;
  }

  private static double errorAlong(double[] direction, double[] errors) {
    double[] parts = new double[errors.length];
    Arrays.setAll(parts, j -> direction[j] * errors[j]);
    return Vectors.norm(parts);
  }
}
