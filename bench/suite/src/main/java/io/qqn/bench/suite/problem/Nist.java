package io.qqn.bench.suite.problem;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** NIST's Statistical Reference Datasets for nonlinear regression, read from their .dat files. */
public final class Nist {
  private static final Pattern PARAMETER = Pattern.compile("\\s*b\\d+\\s*=(.*)");
  private static final Pattern DATA_HEADER = Pattern.compile("Data:\\s+y\\s.*");
  private static final Pattern SPACE = Pattern.compile("\\s+");

  /**
   * One start of a dataset, with NIST's answer.
   *
   * @param problem its objective is a {@link Residuals}
   * @param values the certified parameters
   * @param deviations their certified standard deviations
   */
  @SuppressWarnings("ArrayRecordComponent") // These are never compared.
  public record Certified(Problem problem, double[] values, double[] deviations) {}

  private Nist() {}

  /** Returns the folder that is read when none is named. */
  public static Path defaultFolder() {
    return Path.of(System.getProperty("qqn.home", "."), "..", "shared", "data", "nist");
  }

  /** Returns two problems per file, one for each start; right means four digits in each entry. */
  public static List<Problem> read(Path folder) throws IOException {
    return certified(folder).stream().map(Certified::problem).toList();
  }

  /** Returns the problems of {@link #read} with their answers. */
  public static List<Certified> certified(Path folder) throws IOException {
    List<Certified> problems = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".dat")).sorted().toList()) {
        try {
          problems.addAll(parse(file));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
          throw new IOException(file + " is not a NIST dataset: " + e.getMessage(), e);
        }
      }
    }
    if (problems.isEmpty()) {
      throw new IOException(folder + " holds none of NIST's .dat files");
    }
    return problems;
  }

  private static List<Certified> parse(Path file) throws IOException {
    String name = file.getFileName().toString().replace(".dat", "");
    List<String> lines = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
    List<double[]> parameters =
        lines.stream()
            .map(PARAMETER::matcher)
            .filter(Matcher::matches)
            .map(match -> numbers(match.group(1)))
            .toList();
    List<double[]> rows =
        lines.stream()
            .dropWhile(line -> !DATA_HEADER.matcher(line).matches())
            .skip(1)
            .filter(line -> !line.isBlank())
            .map(Nist::numbers)
            .toList();
    Residuals residuals =
        b -> Residuals.each(rows.size(), i -> NistModels.residual(name, b, rows.get(i)));
    double[] certified = column(parameters, 2);
    // A wrong name or shape fails here rather than in the middle of a comparison.
    residuals.evaluate(certified, new double[certified.length]);
    return IntStream.of(0, 1)
        .mapToObj(
            start ->
                Problem.of(
                    name + " start " + (start + 1),
                    "NIST",
                    residuals,
                    Starts.at(column(parameters, start)),
                    fourDigits(certified),
                    10_000))
        .map(problem -> new Certified(problem, certified, column(parameters, 3)))
        .toList();
  }

  private static Goal fourDigits(double[] certified) {
    return new Goal() {
      @Override
      public boolean reached(double value, double gradientNorm) {
        return false;
      }

      @Override
      public boolean accepts(double[] answer) {
        return IntStream.range(0, certified.length)
            .allMatch(i -> Math.abs(answer[i] - certified[i]) <= 1e-4 * Math.abs(certified[i]));
      }
    };
  }

  private static double[] column(List<double[]> rows, int index) {
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  private static double[] numbers(String line) {
    return SPACE.splitAsStream(line.strip()).mapToDouble(Double::parseDouble).toArray();
  }
}
