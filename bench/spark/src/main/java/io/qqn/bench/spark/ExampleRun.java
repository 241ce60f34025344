package io.qqn.bench.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.sql.Row;

/** Submits {@link Example} as docs/spark.md does, with every jar given by --jars. */
final class ExampleRun {
  private ExampleRun() {}

  static void run(Cluster cluster) throws IOException, InterruptedException {
    Files.write(
        cluster.scratch("train.libsvm"),
        IntStream.range(0, 5000).mapToObj(i -> line(SparseClicks.row(i, 1000))).toList());
    String jars = cluster.jars(",", jar -> !jar.startsWith("qqn-bench"));
    List<String> flags =
        List.of(
            "--class",
            Example.class.getName(),
            "--jars",
            jars,
            cluster.application(),
            "train.libsvm",
            "checkpoints",
            cluster.scratch("model").toString());
    System.out.println("spark-submit " + String.join(" ", flags));
    try (Driver driver = cluster.sparkSubmit(2, "", flags)) {
      driver.finish(System.out::println);
    }
  }

  private static String line(Row row) {
    SparseVector features = (SparseVector) row.get(0);
    StringBuilder line = new StringBuilder().append(row.getDouble(1));
    for (int k = 0; k < features.indices().length; k++) {
      line.append(' ').append(features.indices()[k] + 1).append(':').append(features.values()[k]);
    }
    return line.toString();
  }
}
