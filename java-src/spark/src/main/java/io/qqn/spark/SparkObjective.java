package io.qqn.spark;

import io.qqn.Objective;
import io.qqn.learn.internal.Require;
import java.util.Iterator;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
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
   * Returns the sum of {@code loss} over {@code rows}, to be minimized on the driver. It may be
   * evaluated from several threads. A warning is logged unless the rows are cached or checkpointed.
   *
   * <p>Rows are added in their order within a partition, and partitions in theirs, so the same
   * point gives the same bits whichever task finishes first. The sum over no rows is zero. If
   * {@code loss} throws, the evaluation throws a {@code SparkException} with that cause.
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
    return (x, gradient) -> {
      int n = x.length;
      Require.that(
          gradient.length == n, "gradient has length %s but x has length %s", gradient.length, n);
      Broadcast<double[]> point = JavaSparkContext.fromSparkContext(rows.context()).broadcast(x);
      try {
        // An executor's tasks share the broadcast array, as does a local driver.
        Function<Iterator<T>, Tuple2<Double, double[]>> fold =
            part -> sumPartition(part, loss, point.value().clone());
        Tuple2<Double, double[]> total =
            OrderedTree.aggregate(rows, fold, SparkObjective::add, depth, (long) Double.BYTES * n)
                .orElseGet(() -> new Tuple2<>(0.0, new double[n]));
        System.arraycopy(total._2(), 0, gradient, 0, gradient.length);
        return total._1();
      } finally {
        // On a stopped context this would throw, and hide why the job failed.
        if (!rows.context().isStopped()) {
          point.destroy();
        }
      }
    };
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
