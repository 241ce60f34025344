package io.qqn.cli;

import io.qqn.Engine;
import io.qqn.Qqn;
import io.qqn.Status;
import io.qqn.learn.DataFile;
import io.qqn.learn.DataReader;
import io.qqn.learn.Fit;
import io.qqn.learn.FittedModel;
import io.qqn.learn.Model;
import io.qqn.learn.Trainer;
import io.qqn.learn.internal.Require;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qqn train}. */
@Command(
    name = "train",
    description = "Fits a model to a table, a LIBSVM file, or IDX or CIFAR-10 images.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = "%nExample:%n  qqn train churn.csv --model logistic --label churned --out model.json")
final class TrainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "DATA", description = "A file, gzipped or not, or a folder of images.")
  private Path path;

  @Mixin private ModelOptions modelOptions;
  @Mixin private DataOptions dataOptions;
  @Mixin private TrainerOptions trainerOptions;

  @Option(
      names = "--test",
      paramLabel = "DATA",
      description = "Data to test on. Default: a folder's test images.")
  private @Nullable Path test;

  @Option(names = "--out", paramLabel = "FILE", description = "Writes the model.")
  private @Nullable Path out;

  @Option(names = "--plot", paramLabel = "PNG", description = "Draws the convergence curve.")
  private @Nullable Path plot;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Saves the run as it goes, and resumes it if the file exists.")
  private @Nullable Path checkpoint;

  @Option(names = "--json", description = "Prints the result as one JSON object.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    checkFlags();
    DataFile data = dataOptions.reader(err()).read(path, modelOptions.loss());
    Model model = modelOptions.model(data.classes().size());
    try {
      return train(model, data, readTestData(data));
    } catch (OutOfMemoryError e) {
      int size = model.parameters(data.dataset().features());
      String problem =
          "a model of %d parameters does not fit in the %d MiB that Java may use; raise -Xmx";
      throw new IOException(problem.formatted(size, Runtime.getRuntime().maxMemory() >> 20), e);
    }
  }

  /** Finds the faults that need no data, before the time is spent to read it. */
  private void checkFlags() throws IOException {
    modelOptions.check();
    trainerOptions.check();
    boolean png = plot == null || plot.toString().toLowerCase(Locale.ROOT).endsWith(".png");
    Require.that(png, "--plot %s must end in .png", String.valueOf(plot));
    new OutputFiles()
        .input("the data", path)
        .input("the test data", test)
        .output("--out", out)
        .output("--plot", plot)
        .output("--checkpoint", checkpoint);
  }

  private @Nullable DataFile readTestData(DataFile data) throws IOException {
    Path source = test == null && DataReader.hasTestImages(path) ? path : test;
    if (source == null) {
      return null;
    }
    DataFile testData = dataOptions.unlimitedReader(err()).readLike(source, data);
    if (!testData.labelled() && test != null) {
      throw new IOException("--test " + test + " needs a known label in every row");
    }
    return testData.labelled() ? testData : null;
  }

  private int train(Model model, DataFile data, @Nullable DataFile testData) throws IOException {
    Trainer trainer = trainerOptions.trainer(model, modelOptions.perceptron());
    if (checkpoint != null) {
      trainer.checkpoint(checkpoint);
      if (Files.exists(checkpoint)) {
        err().println("Resuming from " + checkpoint);
      }
    }
    var curve = new ConvergencePlot();
    long maxPasses = trainerOptions.maxPasses(modelOptions.perceptron());
    long start = System.nanoTime();
    Fit fit;
    try (var progress = new TrainingProgress(curve, maxPasses, checkpoint != null)) {
      fit = trainer.monitor(progress).fit(data.dataset());
      if (fit.status() == Status.STOPPED) {
        progress.hide();
        err().println("Interrupted. The same command resumes from " + checkpoint);
        return ExitCode.NOT_CONVERGED;
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (fit.status() == Status.NON_FINITE_START) {
      throw new IOException(path + ": the values are so large that the loss overflows; scale them");
    }
    var fitted = FittedModel.of(model, fit.x(), data);
    if (out != null) {
      fitted.save(out);
    }
    Report report = describe(fit, fitted, data, testData).addRough("seconds", seconds);
    if (json) {
      report.printJson(spec.commandLine().getOut());
    } else {
      report.printText(spec.commandLine().getOut());
    }
    if (plot != null) {
      curve.savePng(plot, modelOptions.name() + " on " + path.getFileName());
    }
    return fit.converged() ? ExitCode.SUCCESS : ExitCode.NOT_CONVERGED;
  }

  private Report describe(Fit fit, FittedModel fitted, DataFile data, @Nullable DataFile testData) {
    double[] x = fit.x();
    var report = new Report().add("model", modelOptions.name());
    report.add("rows", data.dataset().rows()).add("features", data.dataset().features());
    if (!data.classes().isEmpty()) {
      report.add("classes", data.classes());
    }
    var smooth = fitted.model().objective(data.dataset(), trainerOptions.l2);
    report.add("loss", smooth.evaluate(x, new double[x.length]));
    if (trainerOptions.l1 > 0) {
      report.add("lossWithL1", fit.value());
    }
    report.addQuality("train", fitted, data);
    if (testData != null) {
      report.addQuality("test", fitted, testData);
    }
    report.add("converged", fit.converged()).add("status", fit.status().name());
    report.add("message", fit.message()).addRough("passes", fit.passes());
    report.add("engine", fit.engine().name());
    return fit.engine() == Engine.NATIVE
        ? report.add("instructionSet", Qqn.instructionSet().name())
        : report;
  }

  private PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
