package io.qqn.bench.spark;

import io.qqn.Engine;
import io.qqn.Options;
import io.qqn.learn.Loss;
import io.qqn.spark.SparkLinear;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Softmax on Fashion-MNIST: MLlib with its default budget, then QQN up to the loss it ended at. */
public final class RaceDriver {
  private static final double L2 = 1e-4;
  private static final int MLLIB_ITERATIONS = 100;
  private static final int WARM_UP = 3;

  /** A whole fit, from the cached table; each job is one pass over the rows. */
  private record Run(int passes, double seconds, double loss) {}

  private final Session session;
  private final FashionMnist data;
  private final Dataset<Row> table;
  private final boolean standardization;

  private RaceDriver(Session session, FashionMnist data, boolean standardization) {
    this.session = session;
    this.data = data;
    this.standardization = standardization;
    table = data.table(session, 2).cache();
  }

  /** Takes the data's folder, the number of rows, and whether to standardize. */
  public static void main(String[] args) throws IOException, InterruptedException {
    FashionMnist data = new FashionMnist(Path.of(args[0]), Integer.parseInt(args[1]));
    try (Session session = new Session(2)) {
      new RaceDriver(session, data, Boolean.parseBoolean(args[2])).run();
    }
  }

  private void run() {
    System.out.println(table.count() + " rows, standardization " + standardization);
    mllib(WARM_UP);
    qqn(o -> o.maxIterations(WARM_UP));
    System.out.println("                 passes  seconds      loss  passes/MLlib  time/MLlib");
    Run peer = measure(() -> mllib(MLLIB_ITERATIONS));
    show("MLlib", peer, peer);
    show("QQN", measure(() -> qqn(o -> until(peer, o))), peer);
    show("QQN, memory 10", measure(() -> qqn(o -> until(peer, o).memory(10))), peer);
  }

  private static Options.Builder until(Run peer, Options.Builder options) {
    return options.targetValue(peer.loss()).maxEvaluations(3L * peer.passes());
  }

  private LogisticRegressionModel mllib(int iterations) {
    return new LogisticRegression()
        .setRegParam(L2)
        .setStandardization(standardization)
        .setMaxIter(iterations)
        .fit(table);
  }

  private LogisticRegressionModel qqn(UnaryOperator<Options.Builder> options) {
    return (LogisticRegressionModel)
        SparkLinear.of(Loss.SOFTMAX)
            .l2(L2)
            .standardization(standardization)
            .options(o -> options.apply(o).engine(Engine.NATIVE))
            .fit(table)
            .model();
  }

  private Run measure(Supplier<LogisticRegressionModel> fit) {
    int jobs = session.jobs();
    long start = System.nanoTime();
    LogisticRegressionModel model = fit.get();
    double seconds = 1e-9 * (double) (System.nanoTime() - start);
    double loss =
        SoftmaxJudge.loss(
            data, model.coefficientMatrix(), model.interceptVector(), L2, standardization);
    return new Run(session.jobs() - jobs, seconds, loss);
  }

  private static void show(String name, Run run, Run peer) {
    System.out.printf(
        Locale.ROOT,
        "%-16s %6d %8.1f %9.6f %13.2f %11.2f%s%n",
        name,
        run.passes(),
        run.seconds(),
        run.loss(),
        (double) run.passes() / peer.passes(),
        run.seconds() / peer.seconds(),
        run.loss() <= peer.loss() ? "" : "  did not reach MLlib's loss");
  }
}
