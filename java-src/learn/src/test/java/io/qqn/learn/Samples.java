package io.qqn.learn;

import io.qqn.learn.internal.matrix.SparseRows;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded data for the tests. */
final class Samples {
  private Samples() {}

  static Stream<Model> models() {
    return Stream.of(
        Model.ridge(),
        Model.logistic(),
        Model.softmax(3),
        Model.softmax(4),
        Model.hinge(),
        Model.hinge().rounded(0.5),
        Model.squaredHinge(),
        Model.softmax(3).withHiddenLayers(Activation.TANH, 6, 5),
        Model.logistic().withHiddenLayers(Activation.RELU, 7),
        Model.ridge().withHiddenLayers(Activation.TANH, 1, 2));
  }

  static double[] gaussian(int size, long seed) {
    var random = new Random(seed);
    return Stream.generate(random::nextGaussian).limit(size).mapToDouble(v -> v).toArray();
  }

  /** Rows with a third of their values zero, and noisy labels that suit the model. */
  static Dataset dense(Model model, int rows, int features) {
    var random = new Random(1);
    double[] truth = gaussian(features, 2);
    double[][] values = new double[rows][features];
    double[] labels = new double[rows];
    for (int i = 0; i < rows; i++) {
      double score = random.nextGaussian();
      for (int j = 0; j < features; j++) {
        values[i][j] = random.nextInt(3) == 0 ? 0 : random.nextGaussian();
        score += 2 * truth[j] * values[i][j] / Math.sqrt(features);
      }
      labels[i] = model.classes() == 0 ? score : (int) (model.classes() / (1 + Math.exp(-score)));
    }
    return Dataset.dense(values, labels);
  }

  static Dataset sparse(Dataset dense) {
    var builder = new SparseRows.Builder();
    double[] labels = new double[dense.rows()];
    for (int i = 0; i < dense.rows(); i++) {
      double[] row = dense.row(i);
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          builder.add(j, row[j]);
        }
      }
      builder.endRow();
      labels[i] = dense.label(i);
    }
    return new Dataset(builder.build(0, dense.features()), labels, null);
  }
}
