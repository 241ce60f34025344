package io.qqn.bench.spark;

import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobEnd;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A driver's Spark, with counts of what it did that come from Spark's own events. */
final class Session implements AutoCloseable {
  private static final int PATIENCE_SECONDS = 120;

  private final SparkSession spark = SparkSession.builder().getOrCreate();
  private final AtomicInteger jobs = new AtomicInteger();
  private final AtomicInteger lost = new AtomicInteger();
  private final AtomicLong jobMillis = new AtomicLong();

  /** Waits until the executors are there. */
  Session(int executors) throws InterruptedException {
    spark.sparkContext().addSparkListener(new Counter());
    // The driver is listed among them.
    for (int i = 0;
        spark.sparkContext().statusTracker().getExecutorInfos().length <= executors;
        i++) {
      if (i == 10 * PATIENCE_SECONDS) {
        spark.stop();
        throw new IllegalStateException("the executors did not start");
      }
      Thread.sleep(100);
    }
  }

  JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }

  /** 0, 1, 2, …, made on the executors. */
  JavaRDD<Integer> numbers(int count, int partitions) {
    return spark.range(0, count, 1, partitions).javaRDD().map(Long::intValue);
  }

  /** Names rows of (vector, double) as MLlib expects. */
  Dataset<Row> table(JavaRDD<Row> rows) {
    return spark.createDataFrame(
        rows, new StructType().add("features", SQLDataTypes.VectorType()).add("label", "double"));
  }

  int jobs() {
    drain();
    return jobs.get();
  }

  /** The time spent in jobs so far; they must not overlap. */
  long jobMillis() {
    drain();
    return jobMillis.get();
  }

  int lostExecutors() {
    drain();
    return lost.get();
  }

  private void drain() {
    try {
      spark.sparkContext().listenerBus().waitUntilEmpty(1000L * PATIENCE_SECONDS);
    } catch (TimeoutException e) {
      throw new IllegalStateException("Spark's events did not arrive", e);
    }
  }

  @Override
  public void close() {
    spark.stop();
  }

  private final class Counter extends SparkListener {
    private long started;

    @Override
    public void onJobStart(SparkListenerJobStart event) {
      started = event.time();
    }

    @Override
    public void onJobEnd(SparkListenerJobEnd event) {
      jobs.incrementAndGet();
      jobMillis.addAndGet(event.time() - started);
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved event) {
      lost.incrementAndGet();
    }
  }
}
