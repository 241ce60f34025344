package io.qqn.bench.fit.large;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.qqn.bench.suite.report.Table;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs each {@link Trial} in a JVM of its own, so that the peak of memory is that trial's. */
public final class FreshJvms {
  private FreshJvms() {}

  /** Returns a row for each problem and size; if quick, at a hundredth of the sizes. */
  public static Table measure(boolean quick) throws IOException {
    int divisor = quick ? 100 : 1;
    Table table = new Table("Problem", "Weights or links", Trial.HEADER);
    for (int weights : new int[] {10_000, 100_000}) {
      add(table, "portfolio", weights / divisor);
    }
    for (int links : new int[] {1000, 10_000}) {
      add(table, "chain", links / divisor);
    }
    return table;
  }

  private static void add(Table table, String problem, int size) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Trial.class.getName(), problem, Integer.toString(size)));
    Process process = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException("the " + problem + " of size " + size + " failed");
    }
    table.row(problem, "%,d".formatted(size), output.lines());
  }
}
