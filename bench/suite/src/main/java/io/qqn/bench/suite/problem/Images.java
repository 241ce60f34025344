package io.qqn.bench.suite.problem;

import io.qqn.learn.Activation;
import io.qqn.learn.DataReader;
import io.qqn.learn.Dataset;
import io.qqn.learn.Loss;
import io.qqn.learn.Model;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Classifiers of Fashion-MNIST, by Zalando Research, in place of the papers' MNIST and CIFAR-10.
 */
public final class Images {
  private static final double L2 = 1e-4;
  private static final Model SOFTMAX = Model.softmax(10);

  private Images() {}

  /** Returns softmax regression on 5,000 images from zero, to within 0.2% of its minimum. */
  public static Problem softmax(Path folder) throws IOException {
    return of("Softmax, 5,000 images", SOFTMAX, read(folder, 5_000), 0.189264);
  }

  /** Returns a network with two hidden layers of 32 units on 1,000 images, to a loss of 0.03. */
  public static Problem network(Path folder) throws IOException {
    Model model = SOFTMAX.withHiddenLayers(Activation.TANH, 32, 32);
    return of("Network, 1,000 images", model, read(folder, 1_000), 0.03);
  }

  private static Problem of(String name, Model model, Dataset data, double loss) {
    return Problem.of(
        name,
        "Images",
        model.objective(data, L2),
        run -> model.start(data.features(), run),
        Goal.value(loss),
        600);
  }

  private static Dataset read(Path folder, int images) throws IOException {
    return new DataReader().limit(images).read(folder, Loss.SOFTMAX).dataset();
  }
}
