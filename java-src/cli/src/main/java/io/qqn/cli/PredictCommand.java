package io.qqn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qqn.learn.DataFile;
import io.qqn.learn.FittedModel;
import io.qqn.learn.internal.Destination;
import io.qqn.learn.internal.Losses;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code qqn predict}. */
@Command(
    name = "predict",
    description = "Applies a model to data, and prints one row of CSV for each of its rows.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = "%nExample:%n  qqn predict model.json customers.csv --out predictions.csv")
final class PredictCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL", description = "A file from qqn train --out.")
  private Path modelFile;

  @Parameters(index = "1", paramLabel = "DATA", description = "A file, or a folder's test images.")
  private Path path;

  @Mixin private DataOptions dataOptions;

  @Option(names = "--out", paramLabel = "FILE", description = "Writes the CSV to this file.")
  private @Nullable Path out;

  @Option(names = "--json", description = "Prints one JSON object instead of the CSV.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    PrintWriter stdout = spec.commandLine().getOut();
    PrintWriter stderr = spec.commandLine().getErr();
    new OutputFiles().input("the model", modelFile).input("the data", path).output("--out", out);
    FittedModel model = FittedModel.load(modelFile);
    DataFile data = dataOptions.reader(stderr).read(path, model);
    double[] predictions = model.predict(data.dataset());
    if (out != null) {
      Destination.writeOutput(
          out, file -> writeCsv(new OutputStreamWriter(file, UTF_8), model, data, predictions));
    } else if (!json) {
      writeCsv(stdout, model, data, predictions);
    }
    var report = new Report().add("rows", predictions.length);
    if (data.labelled()) {
      report.addQuality("", model, data);
    }
    if (json) {
      List<?> named = Arrays.stream(predictions).mapToObj(p -> forJson(model, p)).toList();
      report.add("predictions", named).printJson(stdout);
    } else {
      report.printText(stderr);
    }
    if (stdout.checkError()) {
      throw new IOException("standard output could not be written");
    }
    return ExitCode.SUCCESS;
  }

  private static @Nullable Object forJson(FittedModel model, double prediction) {
    if (model.classes().isEmpty()) {
      return Double.isFinite(prediction) ? prediction : null;
    }
    return model.classes().get((int) prediction);
  }

  private static void writeCsv(Writer out, FittedModel model, DataFile data, double[] predictions)
      throws IOException {
    boolean probable = Losses.givesProbabilities(model.model().loss());
    double[][] probabilities = probable ? model.probabilities(data.dataset()) : new double[0][];
    List<String> classes = model.classes().stream().map(PredictCommand::asText).toList();
    var csv =
        CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get().print(new BufferedWriter(out));
    csv.print("prediction");
    for (int k = 0; probable && k < classes.size(); k++) {
      csv.print("p(" + model.classes().get(k) + ")");
    }
    csv.println();
    for (int row = 0; row < predictions.length; row++) {
      csv.print(classes.isEmpty() ? predictions[row] : classes.get((int) predictions[row]));
      for (int k = 0; probable && k < classes.size(); k++) {
        csv.print(probabilities[row][k]);
      }
      csv.println();
    }
    csv.flush();
  }

  /** A leading apostrophe keeps a spreadsheet from running a label as a formula. */
  private static String asText(String label) {
    boolean formula = label.matches("(?s)\\s*[-+=@].*") && !label.matches("-[\\d.]+(E-?\\d+)?");
    return formula ? "'" + label : label;
  }
}
