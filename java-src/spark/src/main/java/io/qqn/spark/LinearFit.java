package io.qqn.spark;

import io.qqn.Result;
import io.qqn.learn.Loss;
import io.qqn.learn.internal.Losses;
import java.util.Arrays;
import org.apache.spark.ml.PredictionModel;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.ml.classification.LogisticRegressionModel;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.regression.LinearRegressionModel;
import org.apache.spark.ml.util.Identifiable;

/** A fitted linear model, for the features as they were given. Immutable. */
public final class LinearFit {
  private final Loss loss;
  private final int outputs;
  private final int features;
  private final double[] parameters;
  private final Result result;
  private final String featuresCol;

  LinearFit(Loss loss, int outputs, double[] parameters, Result result, String featuresCol) {
    this.loss = loss;
    this.outputs = outputs;
    this.features = parameters.length / outputs - 1;
    this.parameters = parameters;
    this.result = result;
    this.featuresCol = featuresCol;
  }

  /** {@return the weights: a column for each feature, and one row, or with softmax one a class} */
  public Matrix coefficients() {
    return new DenseMatrix(outputs, features, Arrays.copyOf(parameters, outputs * features));
  }

  /** {@return the intercept of each row of the coefficients} */
  public Vector intercepts() {
    return Vectors.dense(Arrays.copyOfRange(parameters, outputs * features, parameters.length));
  }

  /** {@return how the run ended; its point and gradient are in standardized variables} */
  public Result result() {
    return result;
  }

  /**
   * {@return a new model of MLlib's with these weights, to transform tables and to be saved} It is
   * a {@link LinearRegressionModel} for the squared loss, a {@link LinearSVCModel} for the hinges
   * and otherwise a {@link LogisticRegressionModel}.
   */
  public PredictionModel<Vector, ?> model() {
    String uid = Identifiable.randomUID("qqnLinear");
    Vector weights = Vectors.dense(Arrays.copyOf(parameters, features));
    double intercept = intercepts().apply(0);
    PredictionModel<Vector, ?> model =
        Losses.givesProbabilities(loss)
            ? logisticModel(uid)
            : Losses.mostClasses(loss) > 0
                ? new LinearSVCModel(uid, weights, intercept)
                : new LinearRegressionModel(uid, weights, intercept);
    model.setFeaturesCol(featuresCol);
    return model;
  }

  LogisticRegressionModel logisticModel(String uid) {
    // Row-major, and sparse where that is smaller, as MLlib's own fits are.
    return new LogisticRegressionModel(
        uid, coefficients().compressedRowMajor(), intercepts(), Math.max(2, outputs), outputs > 1);
  }

  @Override
  public String toString() {
    return loss + " on " + features + " features. " + result.message();
  }
}
