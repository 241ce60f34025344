package io.qqn.bench.suite;

import io.qqn.bench.suite.experiment.CurvePicture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Makes the picture of docs/methods.md. */
@Command(name = "curve", description = "Draws the curve of one search in a real run.")
final class CurveCommand implements Callable<Integer> {
  @Parameters(paramLabel = "PNG", description = "The file to write.")
  private Path file;

  @Override
  public Integer call() throws IOException {
    Files.write(file, CurvePicture.draw().png());
    return 0;
  }
}
