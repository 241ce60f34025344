package io.qqn.bench.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qqn.bench.peers.ProcFile;
import io.qqn.bench.peers.Python;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** From a CSV file to a logistic regression: {@code qqn train} against pandas and scikit-learn. */
final class TableRace {
  private static final Path SCRIPT = Support.script("table.py");
  private static final Pattern LOSS = Pattern.compile("(?m)^loss +(\\S+)");
  private static final int COLUMNS = 20;
  private static final int ROUNDS = 5;

  private record Run(double seconds, double megabytes, double loss) {}

  private TableRace() {}

  static void run(int rows) throws IOException {
    Path table = Files.createTempFile("qqn-table", ".csv");
    Path model = Files.createTempFile("qqn-model", ".json");
    try {
      write(table, rows);
      Map<String, ProcessBuilder> programs = programs(table.toString(), model.toString());
      Map<String, List<Run>> runs = new LinkedHashMap<>();
      for (int round = 0; round < ROUNDS; round++) {
        for (var program : programs.entrySet()) {
          Run run = measure(program.getValue());
          runs.computeIfAbsent(program.getKey(), name -> new ArrayList<>()).add(run);
        }
      }
      String title = "%,d rows of %d columns, the run of median time among %d";
      Support.table(
          title.formatted(rows, COLUMNS, ROUNDS), "Program", "Seconds", "Peak memory, MB", "Loss");
      runs.forEach(TableRace::printMedian);
    } finally {
      Files.delete(table);
      Files.delete(model);
    }
  }

  private static Map<String, ProcessBuilder> programs(String table, String model) {
    Map<String, ProcessBuilder> programs = new LinkedHashMap<>();
    String l2 = Double.toString(Support.L2);
    programs.put(
        "`qqn train`",
        Support.java(
            io.qqn.cli.Main.class,
            "train",
            table,
            "--model=logistic",
            "--label=y",
            "--out",
            model));
    for (String parser : List.of("c", "pyarrow")) {
      String modules = "pandas, sklearn" + (parser.equals("c") ? "" : ", pyarrow");
      String name = "pandas with `engine=\"" + parser + "\"`, and scikit-learn";
      Python.withScipy()
          .filter(python -> python.imports(modules))
          .ifPresentOrElse(
              python -> programs.put(name, python.command(SCRIPT, table, l2, parser)),
              () -> System.err.println("Skipping a peer: QQN_PYTHON must import " + modules));
    }
    return programs;
  }

  /** Normal features with 17 digits each, and labels that a logistic model draws. */
  private static void write(Path file, int rows) throws IOException {
    var random = new SplittableRandom(1);
    var digits = new MathContext(17);
    double[] truth = random.doubles(COLUMNS, -1, 1).toArray();
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int j = 0; j < COLUMNS; j++) {
        out.write("x" + j + ",");
      }
      out.write("y\n");
      for (int row = 0; row < rows; row++) {
        double score = 0;
        for (double weight : truth) {
          double value = random.nextGaussian();
          score += weight * value;
          out.write(new BigDecimal(value, digits) + ",");
        }
        out.write(random.nextDouble() < 1 / (1 + Math.exp(-score)) ? "1\n" : "0\n");
      }
    }
  }

  /** Times a whole process, whose output is short enough to wait in its pipe. */
  private static Run measure(ProcessBuilder program) throws IOException {
    long start = System.nanoTime();
    Process process = program.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    double peak = Double.NaN;
    while (process.isAlive()) {
      double seen = ProcFile.peakMegabytes(process.pid());
      peak = Double.isNaN(seen) ? peak : seen;
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
    double seconds = Support.secondsSince(start);
    Matcher loss = LOSS.matcher(new String(process.getInputStream().readAllBytes(), UTF_8));
    if (process.exitValue() != 0 || !loss.find()) {
      throw new IOException(program.command().get(0) + " exited with " + process.exitValue());
    }
    return new Run(seconds, peak, Double.parseDouble(loss.group(1)));
  }

  private static void printMedian(String name, List<Run> runs) {
    runs.sort(Comparator.comparingDouble(Run::seconds));
    Run run = runs.get(runs.size() / 2);
    System.out.printf(
        "| %s | %.1f | %.0f | %.9f |%n", name, run.seconds(), run.megabytes(), run.loss());
  }
}
