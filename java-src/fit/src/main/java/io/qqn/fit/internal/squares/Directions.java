package io.qqn.fit.internal.squares;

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

  /** How many values lie above the floor. */
  final int rank;

  Directions(Qr qr, int rows, int columns, double floor) {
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
    for (int k = 0; k < rows; k++) {
      values[k] = w.get(k, k);
      above += values[k] > floor ? 1 : 0;
    }
    rank = above;
  }
}
