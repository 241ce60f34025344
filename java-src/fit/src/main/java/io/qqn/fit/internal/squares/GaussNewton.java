package io.qqn.fit.internal.squares;

import io.qqn.fit.internal.Box;
import io.qqn.fit.internal.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reduces a tangent's free columns to a {@link Quadratic} by an orthogonal factorization.
 * Directions that are lost in the columns' error are left out, so that no step wanders along them.
 */
final class GaussNewton {
  /** Weak directions of noisy columns are still tried, since the trust region can refuse them. */
  private static final double HIGHEST_FLOOR = 1e-9;

  final Quadratic model;
  final Qr qr;

  /** Its first {@link #freeCount} entries are the variables that matter and that no bound holds. */
  final int[] free;

  int freeCount;

  /** The least diagonal entry of R, which is small if the columns are nearly dependent. */
  double independence;

  /** Present if directions were left out. */
  @Nullable Directions directions;

  private final int count;
  private final double[] work;

  GaussNewton(int count, int n) {
    this.count = count;
    model = new Quadratic(n, Math.min(count, n));
    qr = new Qr(count, n);
    free = new int[n];
    work = new double[count];
  }

  void factor(Tangent tangent, Box box) {
    freeCount = 0;
    for (int j = 0; j < free.length; j++) {
      if (tangent.lengths[j] > 0 && !tangent.held(box, j)) {
        Vectors.copy(tangent.columns[j], qr.column(freeCount));
        free[freeCount++] = j;
      }
    }
    qr.factor(count, freeCount);
    model.clear(Math.min(count, freeCount), true);
    independence = freeCount > count ? 0 : 1;
    for (int k = 0; k < freeCount; k++) {
      System.arraycopy(qr.column(k), 0, model.columns[free[k]], 0, Math.min(k + 1, count));
      independence = Math.min(independence, k < count ? Math.abs(qr.column(k)[k]) : 0);
    }
    directions = null;
    if (independence < 1e3 * Math.min(tangent.error, HIGHEST_FLOOR)) {
      leaveOutWeakDirections(tangent);
    }
    double unit = 1 / tangent.point.size;
    for (int i = 0; i < count; i++) {
      work[i] = tangent.point.r[i] * unit;
    }
    reduce(work, model.c);
  }

  private void leaveOutWeakDirections(Tangent tangent) {
    double[] errors = new double[freeCount];
    Arrays.setAll(errors, k -> Math.min(tangent.errors[free[k]], HIGHEST_FLOOR));
    Directions found = new Directions(qr, model.rows, errors);
    if (found.rank == freeCount) {
      return;
    }
    directions = found;
    model.clear(found.rank, false);
    for (int k = 0; k < freeCount; k++) {
      for (int i = 0; i < found.rank; i++) {
        model.columns[free[k]][i] = found.values[i] * found.right[i][k];
      }
    }
  }

  /** Writes a vector of residuals in the model's rows, and overwrites the vector. */
  void reduce(double[] residuals, double[] reduced) {
    qr.reflect(residuals);
    Arrays.fill(reduced, 0);
    for (int i = 0; i < model.rows; i++) {
      reduced[i] = directions == null ? residuals[i] : Vectors.dot(directions.left[i], residuals);
    }
  }

  /** Returns the share of ‖r‖ that lies in the tangent plane: Bates and Watts's relative offset. */
  double offset() {
    return Vectors.norm(model.c);
  }
}
