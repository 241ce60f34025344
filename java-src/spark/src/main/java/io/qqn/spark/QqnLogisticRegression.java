package io.qqn.spark;

import io.qqn.Options;
import io.qqn.Result;
import io.qqn.Status;
import io.qqn.learn.Loss;
import io.qqn.learn.Model;
import io.qqn.learn.internal.Losses;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.Dataset;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * MLlib's {@link LogisticRegression} fitted by QQN: the same parameters and objective, and MLlib's
 * own model, which is saved and served without QQN.
 *
 * <p>{@code tol} bounds the largest entry of the gradient in standardized variables. {@code
 * maxBlockSizeInMB} is not used. Bounds may be combined with {@code elasticNetParam}.
 *
 * <p>The inherited {@code read} and {@code load} restore a saved instance as this class.
 *
 * <pre>{@code
 * LogisticRegressionModel model = new QqnLogisticRegression().setRegParam(0.01).fit(data);
 * }</pre>
 */
public final class QqnLogisticRegression extends LogisticRegression {
  private static final long serialVersionUID = 1;

  private final Param<String> checkpointFolder;
  private final IntParam checkpointInterval;

  /** Creates an estimator with MLlib's defaults. */
  public QqnLogisticRegression() {
    this(Identifiable.randomUID("qqnLogreg"));
  }

  /** Creates an estimator with a given identity, as Spark does to copy and load one. */
  public QqnLogisticRegression(String uid) {
    super(uid);
    String where = "where the driver saves the solver; empty for nowhere";
    String when = "evaluations between saves (>= 1)";
    checkpointFolder = new Param<>(uid, "checkpointFolder", where);
    checkpointInterval = new IntParam(uid, "checkpointInterval", when, ParamValidators.gtEq(1));
    setDefault(checkpointFolder, "");
    setDefault(checkpointInterval, SparkCheckpoint.DEFAULT_INTERVAL);
  }

  /** {@return the parameter for the folder of the driver's checkpoints; by default none} */
  public Param<String> checkpointFolder() {
    return checkpointFolder;
  }

  /** {@return the parameter for the evaluations between checkpoints; by default 10} */
  public IntParam checkpointInterval() {
    return checkpointInterval;
  }

  /**
   * Saves the solver as it runs to a path or URI on any file system that Spark can write to, and
   * returns this estimator. A later fit of the same data and parameters resumes from there.
   */
  public QqnLogisticRegression setCheckpointFolder(String folder) {
    set(checkpointFolder, Objects.requireNonNull(folder, "folder"));
    return this;
  }

  /** Sets the evaluations between saves, at least 1, and returns this estimator. */
  public QqnLogisticRegression setCheckpointInterval(int evaluations) {
    set(checkpointInterval, evaluations);
    return this;
  }

  /** Called by {@code fit}. */
  @Override
  public LogisticRegressionModel train(Dataset<?> data) {
    checkThresholdConsistency();
    String family = getFamily().toLowerCase(Locale.ROOT);
    InputColumns columns =
        new InputColumns(
            getFeaturesCol(), getLabelCol(), isDefined(weightCol()) ? getWeightCol() : "");
    int classLimit = Losses.mostClasses(family.equals("binomial") ? Loss.LOGISTIC : Loss.SOFTMAX);
    try (Blocks blocks = new Blocks(data, columns, classLimit, getAggregationDepth())) {
      if (isDefined(thresholds()) && getThresholds().length != blocks.classes) {
        String problem = "thresholds has length %d; it needs one entry for each of the %d classes";
        throw new IllegalArgumentException(
            problem.formatted(getThresholds().length, blocks.classes));
      }
      boolean softmax = family.equals("multinomial") || blocks.classes > 2;
      return fitBlocks(data, blocks, softmax ? Loss.SOFTMAX : Loss.LOGISTIC);
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  private LogisticRegressionModel fitBlocks(Dataset<?> data, Blocks blocks, Loss loss)
      throws IOException {
    double l1 = getRegParam() * getElasticNetParam();
    LinearSpec spec =
        new LinearSpec(loss, getRegParam() - l1, l1, getStandardization(), getFitIntercept());
    Model form = Losses.linear(loss, blocks.classes);
    var bounds = new MllibBounds(this, form.outputs(), blocks.features);
    Box box = bounds.read(form.parameters(blocks.features));
    LinearProblem problem = new LinearProblem(blocks, spec, box);
    DoubleStream.Builder values = DoubleStream.builder();
    UnaryOperator<Options.Builder> options =
        builder ->
            builder
                .gradientTolerance(getTol())
                .maxIterations(getMaxIter())
                .maxEvaluations(Long.MAX_VALUE)
                .listener(
                    iteration -> {
                      values.add(iteration.value());
                      return true;
                    });
    String folder = getOrDefault(checkpointFolder);
    int interval = (Integer) getOrDefault(checkpointInterval);
    var context = data.sparkSession().sparkContext();
    var checkpoint = folder.isEmpty() ? null : SparkCheckpoint.in(context, folder, interval);
    LinearFit fit = problem.solve(options, checkpoint, identity());
    report(fit.result());
    LogisticRegressionModel model = copyValues(fit.logisticModel(uid()), ParamMap.empty());
    DoubleStream history =
        DoubleStream.concat(DoubleStream.of(problem.firstValue()), values.build());
    TrainingSummary.attach(model, data, history.toArray());
    return model;
  }

  /** Keeps apart the checkpoints of a grid search's fits, which may run side by side. */
  private String identity() {
    return Arrays.deepToString(
        Arrays.stream(params())
            .filter(param -> isSet(param) && !param.name().startsWith("checkpoint"))
            .map(param -> new Object[] {param.name(), getOrDefault(param)})
            .toArray());
  }

  private static void report(Result result) {
    Logger logger = LoggerFactory.getLogger(QqnLogisticRegression.class);
    if (result.status() == Status.INTERRUPTED) {
      throw new CancellationException(result.message());
    } else if (result.status() == Status.NON_FINITE_START) {
      throw new IllegalArgumentException(result.message());
    } else if (result.converged()) {
      logger.info(result.message());
    } else {
      logger.warn(result.message());
    }
  }
}
