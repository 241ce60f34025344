package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * Learns S = Σ rᵢ∇²rᵢ, the part of the Hessian that Gauss–Newton leaves out, by the update of
 * Dennis, Gay and Welsch (1981). Without it a fit with large residuals converges only linearly. It
 * is kept in the units of the current tangent.
 */
final class Secant {
  final Quadratic model;

  private final int n;
  private final double[][] s;
  private final double[] step;
  private final double[] y;
  private final double[] missing;
  private final double[] ratios;
  private final DMatrixRMaj whitened;
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(false);
  private boolean preferred;

  Secant(int n) {
    this.n = n;
    model = new Quadratic(n, n);
    s = new double[n][];
    Arrays.setAll(s, j -> new double[n]);
    step = new double[n];
    y = new double[n];
    missing = new double[n];
    ratios = new double[n];
    whitened = new DMatrixRMaj(n, n);
  }

  /** Prefers, from now on, the model whose prediction of a step's gain was nearer. */
  void judge(double[] w, double gaussNewtonGain, double gain) {
    double correction = 0;
    for (int j = 0; j < n; j++) {
      correction += w[j] * Vectors.dot(s[j], w);
    }
    preferred = Math.abs(gaussNewtonGain - correction - gain) < Math.abs(gaussNewtonGain - gain);
  }

  /** Makes S·Δx equal to (J₊ − J)ᵀr₊. */
  void learn(Tangent from, Tangent to) {
    to.stepTo(from.point, step);
    double size = to.point.size;
    for (int j = 0; j < n; j++) {
      step[j] = -step[j];
      ratios[j] = to.lengths[j] == 0 ? 0 : from.lengths[j] / to.lengths[j];
      y[j] = to.cosines[j] - ratios[j] * from.cosines[j] * (from.point.size / size);
      missing[j] = to.cosines[j] - ratios[j] * Vectors.dot(from.columns[j], to.point.r) / size;
    }
    double along = 0;
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < n; k++) {
        s[j][k] *= ratios[j] * ratios[k];
      }
      along += step[j] * Vectors.dot(s[j], step);
    }
    double shrink = along == 0 ? 1 : Math.min(1, Math.abs(Vectors.dot(step, missing) / along));
    for (int j = 0; j < n; j++) {
      missing[j] -= shrink * Vectors.dot(s[j], step);
    }
    double curvature = Vectors.dot(y, step);
    double inverse = curvature > 0 ? 1 / curvature : 0;
    double excess = Vectors.dot(missing, step) * inverse;
    double sum = 0;
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < n; k++) {
        double change = missing[j] * y[k] + y[j] * missing[k] - excess * y[j] * y[k];
        s[j][k] = shrink * s[j][k] + change * inverse;
        sum += s[j][k];
      }
    }
    if (!Double.isFinite(sum)) {
      forget();
    }
  }

  void forget() {
    preferred = false;
    for (double[] row : s) {
      Arrays.fill(row, 0);
    }
  }

  /**
   * Builds the model if it is preferred and convex. With I + R⁻ᵀSR⁻¹ = UᵀU, its matrix is UR and
   * its vector U⁻ᵀc, so RᵀR is never formed.
   */
  boolean build(GaussNewton plain) {
    int size = plain.freeCount;
    if (!preferred || plain.directions != null || !whiten(plain, size)) {
      return false;
    }
    double[] u = cholesky.getT().data;
    model.clear(size, true);
    for (int k = 0; k < size; k++) {
      double[] column = plain.qr.column(k);
      for (int i = 0; i <= k; i++) {
        double sum = 0;
        for (int l = i; l <= k; l++) {
          sum += u[i * size + l] * column[l];
        }
        model.columns[plain.free[k]][i] = sum;
      }
    }
    Vectors.copy(plain.model.c, model.c);
    TriangularSolver_DDRM.solveTranU(u, model.c, size);
    return true;
  }

  private boolean whiten(GaussNewton plain, int size) {
    whitened.reshape(size, size);
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        y[i] = s[plain.free[k]][plain.free[i]];
      }
      plain.qr.solveTransposed(y);
      System.arraycopy(y, 0, whitened.data, k * size, size);
    }
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < size; i++) {
        y[i] = whitened.unsafe_get(i, k);
      }
      plain.qr.solveTransposed(y);
      y[k] += 1;
      for (int i = 0; i < size; i++) {
        whitened.unsafe_set(i, k, y[i]);
      }
    }
    return size > 0 && cholesky.decompose(whitened);
  }
}
