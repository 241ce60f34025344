package io.qqn.bench.suite.run;

import io.qqn.bench.suite.optimizer.Optimizer;
import io.qqn.bench.suite.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Remembers a slow peer's runs. An entry that is missing or unreadable is run again. */
public final class RunCache {
  private static final Pattern ENTRY = Pattern.compile("(true|false) (\\d{1,9}) (-?\\d{1,19})");

  private final Path file;
  private final Properties entries = new Properties();

  /** Reads the file, unless it is absent or a fresh start is asked for. */
  public RunCache(Path file, boolean fresh) throws IOException {
    this.file = file;
    if (!fresh && Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        entries.load(in);
      }
    }
  }

  /** Returns the stored run of that version of the optimizer, or makes it. */
  public Run run(String version, Problem problem, Optimizer optimizer, int number) {
    String key =
        String.join("/", optimizer.name(), version, problem.name())
            + "/"
            + fingerprint(problem, number);
    Matcher entry = ENTRY.matcher(entries.getProperty(key, ""));
    if (entry.matches()) {
      return new Run(
          problem,
          optimizer.name(),
          number,
          Boolean.parseBoolean(entry.group(1)),
          Integer.parseInt(entry.group(2)),
          Double.longBitsToDouble(Long.parseLong(entry.group(3))));
    }
    Run run = Meter.run(problem, optimizer, number);
    entries.setProperty(
        key, run.success() + " " + run.evaluations() + " " + Double.doubleToLongBits(run.value()));
    return run;
  }

  /** Writes the file. */
  public void save() throws IOException {
    Files.createDirectories(file.toAbsolutePath().getParent());
    try (OutputStream out = Files.newOutputStream(file)) {
      entries.store(out, "Safe to delete");
    }
  }

  /** Changes when the function, the start, the box or the budget does. */
  private static int fingerprint(Problem problem, int number) {
    double[] start = problem.start(number);
    double[] gradient = new double[start.length];
    double[] scalars = {problem.objective().evaluate(start, gradient), problem.budget(), number};
    return Arrays.deepHashCode(
        new double[][] {start, gradient, scalars, problem.box().lower(), problem.box().upper()});
  }
}
