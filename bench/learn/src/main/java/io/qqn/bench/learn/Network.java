package io.qqn.bench.learn;

import io.qqn.learn.Activation;
import io.qqn.learn.DataFile;
import io.qqn.learn.DataReader;
import io.qqn.learn.Fit;
import io.qqn.learn.FittedModel;
import io.qqn.learn.Loss;
import io.qqn.learn.Model;
import io.qqn.learn.Trainer;
import java.io.IOException;
import java.nio.file.Path;

/** Test accuracy of a network with two hidden layers, beside softmax regression's. */
final class Network {
  private Network() {}

  static void run(Path images) throws IOException {
    Support.table(
        "All training images", "Model", "Passes", "Seconds", "Converged", "Loss", "Test accuracy");
    DataFile data = new DataReader().read(images, Loss.SOFTMAX);
    Model softmax = Model.softmax(10);
    train("Softmax", softmax, 10_000, data, images);
    train(
        "Perceptron, 128 and 64 tanh units",
        softmax.withHiddenLayers(Activation.TANH, 128, 64),
        100,
        data,
        images);
  }

  private static void train(String name, Model model, int passes, DataFile data, Path images)
      throws IOException {
    long start = System.nanoTime();
    Fit fit = new Trainer(model).l2(Support.L2).maxPasses(passes).fit(data.dataset());
    double seconds = Support.secondsSince(start);
    FittedModel fitted = FittedModel.of(model, fit.x(), data);
    double accuracy = fitted.quality(new DataReader().read(images, fitted).dataset());
    System.out.printf(
        "| %s | %.0f | %.0f | %s | %.6f | %.2f%% |%n",
        name, fit.passes(), seconds, fit.converged() ? "yes" : "no", fit.value(), 100 * accuracy);
  }
}
