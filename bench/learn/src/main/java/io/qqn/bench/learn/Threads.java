package io.qqn.bench.learn;

import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Solver;
import io.qqn.learn.Activation;
import io.qqn.learn.Dataset;
import io.qqn.learn.Model;
import io.qqn.learn.ModelObjective;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Whether the solver's threads get in the way of an objective that uses every core. */
final class Threads {
  private static final int ROUNDS = 9;
  private static final int EVALUATIONS = 60;

  private Threads() {}

  static void run(Path images) throws IOException {
    Support.table(
        "Milliseconds per evaluation, solver included; medians of " + ROUNDS + " alternating runs",
        "Objective on OpenBLAS",
        "Variables",
        "Solver's default threads",
        "Default",
        "`threads(1)`",
        "Ratio");
    Model softmax = Model.softmax(10);
    compare("Softmax, 10,000 images", softmax, Support.trainingImages(images, 10_000));
    // Softmax has too few variables for the solver to gain much from threads; this has more.
    Model network = softmax.withHiddenLayers(Activation.TANH, 256);
    compare("Perceptron, 512 images", network, Support.trainingImages(images, 512));
  }

  private static void compare(String name, Model model, Dataset data) {
    ModelObjective objective = model.objective(data, Support.L2);
    Options usual = Options.builder().maxEvaluations(EVALUATIONS).build();
    Options[] options = {usual, usual.toBuilder().threads(1).build()};
    double[][] times = new double[2][ROUNDS];
    for (int round = -1; round < ROUNDS; round++) {
      for (int turn = 0; turn < 2; turn++) {
        int side = Math.floorMod(round + turn, 2);
        double[] x = model.start(data.features(), 0);
        long start = System.nanoTime();
        long evaluations = Qqn.minimize(objective, x, options[side]).evaluations();
        // Round −1 warms up, and round 0 overwrites it.
        times[side][Math.max(0, round)] = 1e3 * Support.secondsSince(start) / evaluations;
      }
    }
    Arrays.stream(times).forEach(Arrays::sort);
    double many = times[0][ROUNDS / 2];
    double one = times[1][ROUNDS / 2];
    try (Solver solver = Solver.create(objective.size(), usual)) {
      System.out.printf(
          "| %s | %,d | %d | %.2f | %.2f | %.2f |%n",
          name, solver.size(), solver.threads(), many, one, many / one);
    }
  }
}
