package io.qqn.bench.spark;

import java.util.SplittableRandom;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;

/** Synthetic sparse rows with two classes; each depends on its number alone. */
final class SparseClicks {
  static final int NONZEROS = 50;

  private SparseClicks() {}

  static Dataset<Row> table(Session session, int rows, int features, int partitions) {
    return session.table(session.numbers(rows, partitions).map(number -> row(number, features)));
  }

  /** One value from each of 50 categorical fields, the early values far the most common. */
  static Row row(long number, int features) {
    SplittableRandom random = new SplittableRandom(number);
    int field = features / NONZEROS;
    int[] indices = new int[NONZEROS];
    double[] values = new double[NONZEROS];
    double score = 0;
    for (int k = 0; k < NONZEROS; k++) {
      indices[k] = k * field + (int) Math.pow(field + 1, random.nextDouble()) - 1;
      values[k] = 0.5 + random.nextDouble();
      score += 0.5 * values[k] * Math.sin(indices[k]);
    }
    double label = random.nextDouble() < 1 / (1 + Math.exp(-score)) ? 1 : 0;
    return RowFactory.create(Vectors.sparse(features, indices, values), label);
  }
}
