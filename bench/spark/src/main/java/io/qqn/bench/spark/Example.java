package io.qqn.bench.spark;

import io.qqn.spark.QqnLogisticRegression;
import java.io.IOException;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The application that docs/spark.md submits. */
public final class Example {
  private Example() {}

  /** Takes a LIBSVM file, a folder for checkpoints and a folder for the model. */
  public static void main(String[] args) throws IOException {
    SparkSession spark = SparkSession.builder().getOrCreate();
    Dataset<Row> data = spark.read().format("libsvm").load(args[0]);
    LogisticRegressionModel model =
        new QqnLogisticRegression().setCheckpointFolder(args[1]).setRegParam(0.01).fit(data);
    model.save(args[2]);
    System.out.println("Training accuracy " + model.summary().accuracy());
    spark.stop();
  }
}
