package io.qqn.twin;

import static io.qqn.twin.Arithmetic.dot;
import static io.qqn.twin.Arithmetic.minus;
import static io.qqn.twin.Arithmetic.plus;
import static io.qqn.twin.Arithmetic.vector;

import java.io.IOException;
import java.util.Arrays;

/**
 * L-BFGS with every pair kept, as H = A + M'H0 M. It is zero in the rows and columns of the held
 * variables, and on the others it estimates the inverse of their own Hessian.
 */
final class Dense extends Curvature {
  /** For fewer, without limits, the diagonal takes no share of the secant. */
  private static final int FEW_VARIABLES = 16;

  /** An image counts the pairs up to here. */
  private static final int MOST_PAIRS = 1000;

  // By columns.
  private final double[][] a;
  private final double[][] m;

  private final boolean[] free;
  private int pairs;

  Dense(int n) {
    super(n);
    a = new double[n][n];
    m = new double[n][n];
    free = new boolean[n];
    Arrays.fill(free, true);
    clearMatrices();
  }

  @Override
  boolean hasPairs() {
    return pairs > 0;
  }

  @Override
  double[] times(Point at, double[] v) {
    return at.onFree(times(at.onFree(v)));
  }

  /** The pair is taken on the variables that the step could move. */
  @Override
  void learn(Point from, Point to, double bend) {
    double[] s = minus(to.x, from.x);
    double[] y = vector(n, i -> free[i] ? to.g[i] - from.g[i] : 0);
    Pair pair = new Pair(s, y, dot(s, y), 1);
    if (initial.admits(pair)) {
      initial = initial.updated(pair, n >= FEW_VARIABLES || to.limited() ? n : 0, bend);
      update(pair, pair.curvature / bend);
      pairs = Math.min(pairs + 1, MOST_PAIRS);
    }
    if (hasPairs()) {
      resume(to);
    } else {
      forget(to, Diagonal.uniform(to));
    }
  }

  @Override
  void forget(Point at, Diagonal guess) {
    initial = guess;
    pairs = 0;
    for (int i = 0; i < n; i++) {
      free[i] = !at.held(i);
    }
    clearMatrices();
  }

  @Override
  void resume(Point at) {
    for (int i = 0; i < n; i++) {
      if (free[i] && at.held(i)) {
        hold(i);
      }
    }
    for (int i = 0; i < n; i++) {
      if (!free[i] && !at.held(i)) {
        release(i);
      }
    }
  }

  /** If -Hp does not descend, H0 alone is kept. */
  @Override
  void repair(Point at) {
    double decrease = dot(at.p, times(at.p));
    if (!(decrease > 0 && Double.isFinite(decrease))) {
      clearMatrices();
    }
  }

  @Override
  String section() {
    return "DENSE";
  }

  @Override
  void visit(Archive archive, Point at) throws IOException {
    double gamma = archive.number(initial.gamma);
    pairs = archive.upTo(pairs, MOST_PAIRS);
    initial = new Diagonal(archive.vector(initial.entries), gamma);
    for (int i = 0; i < n; i++) {
      free[i] = archive.number(free[i] ? 1 : 0) != 0;
    }
    for (double[][] matrix : new double[][][] {a, m}) {
      for (int j = 0; j < n; j++) {
        matrix[j] = archive.vector(matrix[j]);
      }
    }
  }

  private double[] times(double[] v) {
    double[] middle = initial.times(product(m, v));
    return plus(product(a, v), 1, vector(n, j -> dot(m[j], middle)));
  }

  /** The BFGS update H = V'HV + own uu', with u = s / s'y and V = I - yu'. */
  private void update(Pair pair, double own) {
    double[] u = vector(n, i -> pair.s[i] / pair.curvature);
    double[] ay = product(a, pair.y);
    double[] my = product(m, pair.y);
    double[] weighted = Arithmetic.times(dot(pair.y, ay) + own, u);
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        a[j][i] += weighted[i] * u[j] - (ay[i] * u[j] + u[i] * ay[j]);
        m[j][i] -= my[i] * u[j];
      }
    }
  }

  /** H loses hh' / h_i for its column h, as if a step h had met endless curvature in variable i. */
  private void hold(int i) {
    double[] axis = vector(n, k -> k == i ? 1 : 0);
    double[] column = times(axis);
    if (Arithmetic.usable(column[i])) {
      update(new Pair(column, axis, column[i], 1), 0);
    }
    for (int k = 0; k < n; k++) {
      a[k][i] = 0;
    }
    Arrays.fill(a[i], 0);
    Arrays.fill(m[i], 0);
    free[i] = false;
  }

  /** The variable begins afresh, from H0. What its row of M gave the others moves into A. */
  private void release(int i) {
    double[] row = vector(n, j -> m[j][i]);
    for (int j = 0; j < n; j++) {
      a[j] = plus(a[j], initial.gamma * initial.entries[i] * row[j], row);
      m[j][i] = j == i ? 1 : 0;
    }
    free[i] = true;
  }

  private void clearMatrices() {
    for (int j = 0; j < n; j++) {
      Arrays.fill(a[j], 0);
      Arrays.fill(m[j], 0);
      m[j][j] = free[j] ? 1 : 0;
    }
  }

  private static double[] product(double[][] columns, double[] v) {
    double[] sum = new double[v.length];
    for (int j = 0; j < v.length; j++) {
      for (int i = 0; i < v.length; i++) {
        sum[i] += columns[j][i] * v[j];
      }
    }
    return sum;
  }
}
