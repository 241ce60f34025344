package io.qqn.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.learn.Loss;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/spark.md and of the Javadoc. */
class SparkManualTest {
  @Test
  void everyExampleStandsInThisFile() throws IOException {
    Path home = Path.of(System.getProperty("qqn.home"));
    String source =
        Files.readString(
            home.resolve("java-src/spark/src/test/java/io/qqn/spark/SparkManualTest.java"));
    assertThat(
            Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(home.resolve("docs/spark.md")))
                .results())
        .isNotEmpty()
        .allSatisfy(block -> assertThat(source).containsIgnoringWhitespaces(block.group(1)));
  }

  @Test
  void everyJavadocExampleStandsInThisFile() throws IOException {
    Path module = Path.of(System.getProperty("qqn.home"), "java-src/spark/src");
    String source = Files.readString(module.resolve("test/java/io/qqn/spark/SparkManualTest.java"));
    StringBuilder javadoc = new StringBuilder();
    try (Stream<Path> files = Files.list(module.resolve("main/java/io/qqn/spark"))) {
      for (Path file : files.toList()) {
        javadoc.append(Files.readString(file).replaceAll("(?m)^ *\\*", ""));
      }
    }
    assertThat(Pattern.compile("(?s)<pre>\\{@code(.*?)}</pre>").matcher(javadoc).results())
        .isNotEmpty()
        .allSatisfy(block -> assertThat(source).containsIgnoringWhitespaces(block.group(1)));
  }

  @Test
  void estimatorAlone() {
    Dataset<Row> data = new Table(Loss.LOGISTIC).frame(1);

    LogisticRegressionModel model = new QqnLogisticRegression().setRegParam(0.01).fit(data);

    assertThat(model.summary().accuracy()).isGreaterThan(2.0 / 3);
  }

  @Test
  void models() {
    Dataset<Row> data = new Table(Loss.LOGISTIC).frame(1);

    LogisticRegression logistic =
        new QqnLogisticRegression().setRegParam(0.01).setElasticNetParam(0.5);
    PipelineModel model = new Pipeline().setStages(new PipelineStage[] {logistic}).fit(data);

    LinearFit fit = SparkLinear.of(Loss.SQUARED_HINGE).l2(0.01).fit(data);
    Dataset<Row> predictions = fit.model().transform(data);

    for (Dataset<Row> table : List.of(model.transform(data), predictions)) {
      assertThat(table.where("prediction = label").count()).isGreaterThan(Table.ROWS * 2 / 3);
    }
  }

  @Test
  void ownObjective(@TempDir Path temporary) throws IOException {
    SparkSession spark = LocalSpark.SESSION;
    String folder = temporary.toString();
    JavaRDD<double[]> rows =
        LocalSpark.CONTEXT.parallelize(List.of(new double[] {0, 1}, new double[] {2, 7}));

    RowLoss<double[]> squares =
        (row, x, gradient) -> {
          double error = x[0] * row[0] + x[1] - row[1];
          gradient[0] += error * row[0];
          gradient[1] += error;
          return error * error / 2;
        };
    Objective sum = SparkObjective.sum(rows.cache(), squares);
    Result line = Qqn.minimize(sum, new double[2]);

    SparkCheckpoint checkpoint = SparkCheckpoint.in(spark.sparkContext(), folder, 10);
    Result result = checkpoint.minimize(sum, new double[2], Options.defaults());

    assertThat(line.x()).containsExactly(new double[] {3, 1}, within(1e-7));
    assertThat(result.x()).containsExactly(line.x());
  }
}
