package io.qqn.learn;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;

/**
 * The form of a model: a loss, and any hidden layers between the features and its scores.
 * Immutable. The serialized form is for moving it between JVMs of one version.
 *
 * <p>The parameters are one vector. Layer by layer, it holds the weight from input j to unit k at
 * {@code j * units + k}, and then each unit's intercept. So a linear model with one score has its
 * weights in the order of the features, and its intercept last.
 */
public final class Model implements Serializable {
  private static final long serialVersionUID = 1;

  private final Loss loss;
  private final int classes;
  private final Activation activation;
  private final int[] hidden;
  private final double rounding;

  private Model(Loss loss, int classes, Activation activation, int[] hidden, double rounding) {
    this.loss = loss;
    this.classes = classes;
    this.activation = activation;
    this.hidden = hidden;
    this.rounding = rounding;
  }

  static Model linear(Loss loss, int classes) {
    return new Model(loss, classes, Activation.TANH, new int[0], 0);
  }

  /** Linear regression, with {@link Loss#SQUARED}. */
  public static Model ridge() {
    return linear(Loss.SQUARED, 0);
  }

  /** Logistic regression on labels 0 and 1. */
  public static Model logistic() {
    return linear(Loss.LOGISTIC, 2);
  }

  /** Softmax regression on labels from 0 to {@code classes - 1}. */
  public static Model softmax(int classes) {
    return linear(Loss.SOFTMAX, Checks.atLeast("classes", classes, 2));
  }

  /** A linear support vector machine on labels 0 and 1, with {@link Loss#HINGE}. */
  public static Model hinge() {
    return linear(Loss.HINGE, 2);
  }

  /** A linear support vector machine on labels 0 and 1, with {@link Loss#SQUARED_HINGE}. */
  public static Model squaredHinge() {
    return linear(Loss.SQUARED_HINGE, 2);
  }

  /** A multilayer perceptron with this model's loss, and hidden layers of the given sizes. */
  public Model withHiddenLayers(Activation activation, int... units) {
    Objects.requireNonNull(activation, "activation");
    for (int i = 0; i < units.length; i++) {
      Checks.atLeast("units[" + i + "]", units[i], 1);
    }
    return new Model(loss, classes, activation, units.clone(), rounding);
  }

  /** This model with the hinge's kink rounded, which lowers a loss by at most half the width. */
  Model rounded(double width) {
    return new Model(loss, classes, activation, hidden, width);
  }

  /** The loss. */
  public Loss loss() {
    return loss;
  }

  /** The number of scores for each row: one for each class with softmax, and otherwise one. */
  public int outputs() {
    return loss == Loss.SOFTMAX ? classes : 1;
  }

  /** The length of the parameter vector for rows with this many features. */
  public int parameters(int features) {
    return layout(features).size();
  }

  /**
   * Parameters to start from: zeros for a linear model, and for a perceptron seeded weights,
   * uniform within ±√(6 / (inputs + units)) as proposed by Glorot and Bengio.
   */
  public double[] start(int features, long seed) {
    Layout layout = layout(features);
    double[] x = new double[layout.size()];
    var random = new Random(seed);
    for (int layer = 0; hidden.length > 0 && layer < layout.layers(); layer++) {
      double limit = Math.sqrt(6.0 / (layout.inputs(layer) + layout.outputs(layer)));
      for (int i = layout.weights(layer); i < layout.intercepts(layer); i++) {
        x[i] = limit * (2 * random.nextDouble() - 1);
      }
    }
    return x;
  }

  /** The mean loss over the rows plus l2/2·‖w‖², with the intercepts unpenalized. */
  public ModelObjective objective(Dataset data, double l2) {
    return new ModelObjective(this, data, l2);
  }

  /**
   * Returns the weighted sum of the rows' losses, with no penalty, and adds its gradient to {@code
   * gradient}. It runs on the calling thread, loads no native library and may be called from many
   * threads at once, which suits one block of a distributed sum.
   */
  public double addLoss(Dataset block, double[] x, double[] gradient) {
    int size = parameters(block.features());
    Checks.length("x", x.length, size);
    Checks.length("gradient", gradient.length, size);
    checkLabels(block);
    return new Pass(this, block, false).addLoss(row -> row, 0, block.rows(), x, gradient);
  }

  void checkLabels(Dataset data) {
    for (int row = 0; classes > 0 && row < data.rows(); row++) {
      double label = data.label(row);
      if (label < 0 || label >= classes || label != Math.rint(label)) {
        throw new IllegalArgumentException(
            "labels[%d] = %s must be a whole number from 0 to %d"
                .formatted(row, label, classes - 1));
      }
    }
  }

  Layout layout(int features) {
    int[] widths = new int[hidden.length + 2];
    widths[0] = Checks.atLeast("features", features, 1);
    System.arraycopy(hidden, 0, widths, 1, hidden.length);
    widths[hidden.length + 1] = outputs();
    return new Layout(widths);
  }

  /** The number of classes, or 0 for regression. */
  int classes() {
    return classes;
  }

  Activation activation() {
    return activation;
  }

  List<Integer> hidden() {
    return Arrays.stream(hidden).boxed().toList();
  }

  boolean hasKinks() {
    return loss == Loss.HINGE || (hidden.length > 0 && activation == Activation.RELU);
  }

  double rounding() {
    return rounding;
  }

  @Override
  public String toString() {
    return loss
        + (classes > 0 ? " on " + classes + " classes" : "")
        + (hidden.length > 0 ? " after " + activation + " layers " + hidden() : "");
  }
}
