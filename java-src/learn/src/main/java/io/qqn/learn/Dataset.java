package io.qqn.learn;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rows of features, each with a label and a weight. Immutable, and safe to share between threads.
 *
 * <p>A label is the target of a regression, or the number of a class, counted from 0. All values
 * must be finite. The serialized form is for moving data between JVMs of one version.
 */
public final class Dataset implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most features that a row may have. */
  static final int MOST_FEATURES = 100_000_000;

  private final Rows matrix;
  private final double[] labels;
  private final double @Nullable [] weights;

  Dataset(Rows matrix, double[] labels) {
    this(matrix, labels, null);
  }

  private Dataset(Rows matrix, double[] labels, double @Nullable [] weights) {
    this.matrix = matrix;
    this.labels = labels;
    this.weights = weights;
  }

  /** Copies dense rows off the heap, where OpenBLAS reads them in place. */
  public static Dataset dense(double[][] rows, double[] labels) {
    Checks.length("labels", labels.length, rows.length);
    checkShape(rows.length == 0 ? 1 : rows[0].length, labels);
    var builder = new DenseRows.Builder(rows[0].length, rows.length);
    for (int i = 0; i < rows.length; i++) {
      String name = "rows[" + i + "]";
      Checks.length(name, rows[i].length, rows[0].length);
      Checks.finite(name, rows[i]);
      builder.add(rows[i]);
    }
    return new Dataset(builder.build(), labels.clone());
  }

  /** Wraps dense rows stored one after another. The arrays are not copied and must not change. */
  public static Dataset dense(int features, double[] values, double[] labels) {
    checkShape(features, labels);
    Checks.length("values", values.length, (long) features * labels.length);
    Checks.finite("values", values);
    return new Dataset(DenseRows.wrap(values, features), labels);
  }

  /**
   * Wraps compressed sparse rows. The arrays are not copied and must not change.
   *
   * @param starts row r has the entries from {@code starts[r]} up to {@code starts[r + 1]}
   * @param columns each entry's feature, counted from 0
   */
  public static Dataset sparse(
      int features, int[] starts, int[] columns, double[] values, double[] labels) {
    checkShape(features, labels);
    int rows = labels.length;
    Checks.length("starts", starts.length, rows + 1L);
    for (int r = 0; r <= rows; r++) {
      if (r == 0 ? starts[r] != 0 : starts[r] < starts[r - 1]) {
        throw new IllegalArgumentException(
            "starts[" + r + "] = " + starts[r] + ", but starts must begin at 0 and never fall");
      }
    }
    Checks.length("columns", columns.length, starts[rows]);
    Checks.length("values", values.length, starts[rows]);
    Checks.finite("values", values);
    for (int e = 0; e < columns.length; e++) {
      if (columns[e] < 0 || columns[e] >= features) {
        throw new IllegalArgumentException(
            "columns[" + e + "] = " + columns[e] + " must be from 0 to " + (features - 1));
      }
    }
    SparseRows.Page[] pages = {new SparseRows.Page(starts, columns, values)};
    return new Dataset(new SparseRows(pages, rows, rows, features), labels);
  }

  private static void checkShape(int features, double[] labels) {
    if (features < 1 || features > MOST_FEATURES) {
      throw new IllegalArgumentException(
          "features = " + features + " must be from 1 to " + MOST_FEATURES);
    }
    Checks.atLeast("labels.length", labels.length, 1);
    Checks.finite("labels", labels);
  }

  /** The same rows, with row i counting as {@code weights[i]} rows in every loss. */
  public Dataset weighted(double[] weights) {
    Checks.length("weights", weights.length, rows());
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= 0 && Double.isFinite(weights[i]))) {
        throw new IllegalArgumentException(
            "weights[" + i + "] = " + weights[i] + " must be finite and at least 0");
      }
    }
    return new Dataset(matrix, labels, weights.clone());
  }

  /** The number of rows. */
  public int rows() {
    return labels.length;
  }

  /** The number of features in a row, zeros included. */
  public int features() {
    return matrix.width();
  }

  /** One row's label. */
  public double label(int row) {
    return labels[row];
  }

  /** A dense copy of one row's features. */
  public double[] row(int row) {
    double[] values = new double[features()];
    matrix.forEach(Objects.checkIndex(row, rows()), (j, value) -> values[j] += value);
    return values;
  }

  double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  double totalWeight() {
    return weights == null ? rows() : Arrays.stream(weights).sum();
  }

  Rows matrix() {
    return matrix;
  }

  @Override
  public String toString() {
    String kind = matrix instanceof SparseRows ? " sparse" : "";
    return rows() + " rows of " + features() + kind + " features";
  }
}
