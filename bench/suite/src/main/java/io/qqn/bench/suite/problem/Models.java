package io.qqn.bench.suite.problem;

import io.qqn.Objective;
import io.qqn.learn.Activation;
import io.qqn.learn.Dataset;
import io.qqn.learn.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;
import org.hipparchus.random.RandomGenerator;

/** The paper's eight model-fitting problems, on seeded Gaussian features. */
final class Models {
  static final double L2 = 1e-2;
  private static final String CONVEX = "Convex models";
  private static final String OTHER = "Other models";
  private static final int BUDGET = 1_000;
  private static final double NETWORK_L2 = 1e-4;
  private static final double NETWORK_LOSS = 0.1;

  private final int rows;
  private final int features;
  private final RandomGenerator random;

  Models(int rows, int features) {
    this.rows = rows;
    this.features = features;
    random = Starts.random(rows * features);
  }

  static List<Problem> all() {
    List<Problem> problems = new ArrayList<>(new Models(100, 5).problems(10, 3));
    problems.addAll(new Models(200, 10).problems(20, 5));
    return problems;
  }

  private List<Problem> problems(int hidden, int classes) {
    Dataset twoClasses = twoClasses();
    return List.of(
        smooth("Logistic", Model.logistic().objective(twoClasses, L2)),
        smooth("Ridge", Model.ridge().objective(data(noisyScore()), L2)),
        linear(
            "SVM",
            OTHER,
            Model.hinge().objective(twoClasses, L2),
            SvmDual.maximum(twoClasses, L2) * (1 + 1e-3)),
        network(hidden, classes));
  }

  Dataset twoClasses() {
    ToDoubleFunction<RealVector> score = noisyScore();
    return data(row -> score.applyAsDouble(row) > 0 ? 1 : 0);
  }

  private Problem smooth(String name, Objective objective) {
    double minimum = Newton.minimum(objective, Box.open(features + 1), new double[features + 1]);
    return linear(name, CONVEX, objective, minimum * (1 + 1e-6));
  }

  private Problem linear(String name, String category, Objective objective, double threshold) {
    return Problem.of(
        name + " " + rows + "x" + features,
        category,
        objective,
        Starts.around(new double[features + 1]),
        Goal.value(threshold),
        BUDGET);
  }

  /** Each row's class is the nearest of some random centers. */
  private Problem network(int hidden, int classes) {
    List<RealVector> centers = new ArrayList<>();
    while (centers.size() < classes) {
      centers.add(gaussian().unitVector());
    }
    Dataset data =
        data(
            row ->
                new ArrayRealVector(centers.stream().mapToDouble(row::getDistance).toArray())
                    .getMinIndex());
    Model model = Model.softmax(classes).withHiddenLayers(Activation.TANH, hidden);
    return Problem.of(
        "Network " + features + "-" + hidden + "-" + classes,
        OTHER,
        model.objective(data, NETWORK_L2).withThreads(1),
        Starts.around(new double[model.parameters(features)]),
        Goal.value(NETWORK_LOSS),
        BUDGET);
  }

  private ToDoubleFunction<RealVector> noisyScore() {
    RealVector weights = gaussian();
    return row -> weights.dotProduct(row) + random.nextGaussian();
  }

  private Dataset data(ToDoubleFunction<RealVector> label) {
    double[][] matrix = new double[rows][];
    double[] labels = new double[rows];
    for (int i = 0; i < rows; i++) {
      RealVector row = gaussian();
      matrix[i] = row.toArray();
      labels[i] = label.applyAsDouble(row);
    }
    return Dataset.dense(matrix, labels);
  }

  private RealVector gaussian() {
    return new ArrayRealVector(Starts.of(features, j -> random.nextGaussian()));
  }
}
