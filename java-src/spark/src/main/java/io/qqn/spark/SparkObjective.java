package io.qqn.spark;

import io.qqn.Objective;
import java.util.Iterator;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.slf4j.LoggerFactory;
import scala.Tuple2;

/**
 * Objectives whose every evaluation is one Spark job.
 *
 * <pre>{@code
 * Objective sum = SparkObjective.sum(rows.cache(), squares);
 * Result line = Qqn.minimize(sum, new double[2]);
 * }</pre>
 */
public final class SparkObjective {
  private SparkObjective() {}

  /**
   * Returns the sum of {@code loss} over {@code rows}, to be minimized on the driver.
   *
   * <p>Rows are added in their order within a partition, and partitions in theirs, so the same
   * point gives the same bits whichever task finishes first. The sum over no rows is zero. If
   * {@code loss} throws, the evaluation throws a {@code SparkException} with that cause.
   *
   * @param rows the data; a warning is logged unless it is cached or checkpointed
   * @param loss one row's term
   * @param <T> the type of a row
   * @return the objective, which may be evaluated from several threads
   */
  public static <T> Objective sum(JavaRDD<T> rows, RowLoss<T> loss) {
    Objects.requireNonNull(rows, "rows");
    Objects.requireNonNull(loss, "loss");
    if (!rows.getStorageLevel().isValid() && !rows.isCheckpointed()) {
      LoggerFactory.getLogger(SparkObjective.class)
          .warn(
              "The rows ({}) are not cached, so every evaluation computes them again."
                  + " Call rows.cache() first.",
              rows);
    }
    return sum(rows, loss, OrderedTree.DEFAULT_DEPTH);
  }

  static <T> Objective sum(JavaRDD<T> rows, RowLoss<T> loss, int depth) {
    return (x, gradient) -> evaluate(rows, loss, depth, x, gradient);
  }

  private static <T> double evaluate(
      JavaRDD<T> rows, RowLoss<T> loss, int depth, double[] x, double[] gradient) {
    if (gradient.length != x.length) {
      throw new IllegalArgumentException(
          "gradient has length " + gradient.length + " but x has length " + x.length);
    }
    Broadcast<double[]> point = JavaSparkContext.fromSparkContext(rows.context()).broadcast(x);
    try {
      Tuple2<Double, double[]> total =
          OrderedTree.<T, Tuple2<Double, double[]>>aggregate(
                  rows,
                  // An executor's tasks share the broadcast array, as does a local driver.
                  part -> sumPartition(part, loss, point.value().clone()),
                  SparkObjective::add,
                  depth,
                  (long) Double.BYTES * x.length)
              .orElseGet(() -> new Tuple2<>(0.0, new double[x.length]));
      System.arraycopy(total._2(), 0, gradient, 0, gradient.length);
      return total._1();
    } finally {
      // On a stopped context this would throw, and hide why the job failed.
      if (!rows.context().isStopped()) {
        point.destroy();
      }
    }
  }

  private static <T> Tuple2<Double, double[]> sumPartition(
      Iterator<T> rows, RowLoss<T> loss, double[] x) {
    double[] gradient = new double[x.length];
    // Compensated (Neumaier): a search compares values that differ only in their last digits.
    double value = 0;
    double lost = 0;
    while (rows.hasNext()) {
      double term = loss.add(rows.next(), x, gradient);
      double next = value + term;
      lost += Math.abs(value) >= Math.abs(term) ? (value - next) + term : (term - next) + value;
      value = next;
    }
    return new Tuple2<>(Double.isFinite(value) ? value + lost : value, gradient);
  }

  private static Tuple2<Double, double[]> add(
      Tuple2<Double, double[]> a, Tuple2<Double, double[]> b) {
    double[] sum = a._2();
    double[] term = b._2();
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
    return new Tuple2<>(a._1() + b._1(), sum);
  }
}
