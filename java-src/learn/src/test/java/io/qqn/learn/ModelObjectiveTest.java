package io.qqn.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qqn.learn.internal.matrix.Blas;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ModelObjectiveTest {
  @ParameterizedTest
  @MethodSource("io.qqn.learn.Samples#models")
  void gradientMatchesCentralDifferences(Model model) {
    Dataset data = Samples.dense(model, 37, 5);
    double[] rowWeights = Arrays.stream(Samples.gaussian(37, 4)).map(Math::abs).toArray();
    ModelObjective objective = model.objective(data.weighted(rowWeights), 0.3);
    double[] x = Samples.gaussian(objective.size(), 3);
    double[] gradient = new double[x.length];
    double[] unused = new double[x.length];
    objective.evaluate(x, gradient);
    for (int i = 0; i < x.length; i++) {
      double[] moved = x.clone();
      moved[i] = x[i] + 1e-6;
      double above = objective.evaluate(moved, unused);
      moved[i] = x[i] - 1e-6;
      double below = objective.evaluate(moved, unused);
      assertThat(gradient[i]).isCloseTo((above - below) / 2e-6, within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("io.qqn.learn.Samples#models")
  void openBlasJavaAndSparseProductsAgree(Model model) {
    assertThat(Blas.AVAILABLE).isTrue();
    // 513 leaves a block of one row, and 8,200 crosses a slab.
    for (int[] shape : new int[][] {{1, 1}, {513, 13}, {8200, 3}, {300, 1}}) {
      Dataset dense = Samples.dense(model, shape[0], shape[1]);
      Dataset sparse = Samples.sparse(dense);
      double[] x = Samples.gaussian(model.parameters(shape[1]), 3);
      double[] expected = valueAndGradient(new ModelObjective(model, dense, 0.1, false, 1), x);
      for (ModelObjective other :
          List.of(
              new ModelObjective(model, dense, 0.1, true, 1),
              new ModelObjective(model, sparse, 0.1, true, 1),
              new ModelObjective(model, sparse, 0.1, false, 1))) {
        valueAndGradient(other, Arrays.stream(x).map(v -> Double.NaN).toArray());
        assertThat(valueAndGradient(other, x)).containsExactly(expected, within(1e-11));
      }
    }
  }

  @Test
  void threadsDoNotChangeTheBits() {
    Model model = Model.softmax(10);
    ModelObjective objective = model.objective(Samples.dense(model, 3001, 300), 0.1);
    double[] x = Samples.gaussian(objective.size(), 3);
    assertThat(valueAndGradient(objective.withThreads(3), x))
        .containsExactly(valueAndGradient(objective.withThreads(1), x));
  }

  @Test
  void batchIsTheMeanOfItsRows() {
    Model model = Model.softmax(3);
    Dataset data = Samples.dense(model, 50, 4);
    double[] x = Samples.gaussian(model.parameters(4), 3);
    double[][] chosen = {data.row(40), data.row(2), data.row(2)};
    double[] labels = {data.label(40), data.label(2), data.label(2)};
    double[] expected = valueAndGradient(model.objective(Dataset.dense(chosen, labels), 0.1), x);
    double[] gradient = new double[x.length];
    double value =
        new ModelObjective(model, data, 0.1, true, 1)
            .evaluate(x, gradient, new int[] {9, 40, 2, 2, 7}, 1, 4);
    assertThat(value).isCloseTo(expected[x.length], within(1e-13));
    assertThat(gradient).containsExactly(Arrays.copyOf(expected, x.length), within(1e-13));
  }

  @Test
  void addLossAddsToTheGradientAfterSerialization() throws Exception {
    // Scores 2·1 + 3·2 + 1 = 9 and 2·0 − 3 + 1 = −2 leave residuals 4 and −3.
    double[] labels = {5, 1};
    for (Dataset block :
        List.of(
            Dataset.dense(new double[][] {{1, 2}, {0, -1}}, labels),
            Dataset.dense(2, new double[] {1, 2, 0, -1}, labels),
            Dataset.sparse(
                2, new int[] {0, 2, 3}, new int[] {0, 1, 1}, new double[] {1, 2, -1}, labels))) {
      var bytes = new ByteArrayOutputStream();
      try (var out = new ObjectOutputStream(bytes)) {
        out.writeObject(block.weighted(new double[] {1, 2}));
        out.writeObject(Model.ridge());
      }
      var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
      var copy = (Dataset) in.readObject();
      double[] gradient = {100, 100, 100};
      assertThat(((Model) in.readObject()).addLoss(copy, new double[] {2, 3, 1}, gradient))
          .isEqualTo(17);
      assertThat(gradient).containsExactly(104, 114, 98);
    }
  }

  @Test
  void hugeScoresDoNotOverflow() {
    Dataset data = Dataset.dense(new double[][] {{1}}, new double[] {0});
    assertThat(valueAndGradient(Model.logistic().objective(data, 0), new double[] {5000, 0}))
        .containsExactly(1, 1, 5000);
    assertThat(valueAndGradient(Model.softmax(2).objective(data, 0), new double[] {0, 5000, 0, 0}))
        .containsExactly(-1, 1, -1, 1, 5000);
  }

  @Test
  void badArgumentsAreNamed() {
    double[] one = {1};
    Dataset data = Dataset.dense(1, one, new double[] {-1});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.logistic().objective(data, 0))
        .withMessage("labels[0] = -1.0 must be a whole number from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.ridge().objective(data, -1))
        .withMessageContaining("l2 = -1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.ridge().objective(data, 0).evaluate(one, one))
        .withMessage("x has 1 entries but must have 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dataset.dense(new double[][] {{Double.NaN}}, one))
        .withMessage("rows[0][0] = NaN must be finite");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Dataset.sparse(2, new int[] {0, 1}, new int[] {2}, one, one))
        .withMessage("columns[0] = 2 must be from 0 to 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Model.softmax(1000).parameters(1_000_000))
        .withMessageContaining("parameters allowed");
  }

  /** The gradient, then the value. */
  private static double[] valueAndGradient(ModelObjective objective, double[] x) {
    double[] gradient = new double[x.length];
    Arrays.fill(gradient, Double.NaN);
    double value = objective.evaluate(x, gradient);
    double[] both = Arrays.copyOf(gradient, x.length + 1);
    both[x.length] = value;
    return both;
  }
}
