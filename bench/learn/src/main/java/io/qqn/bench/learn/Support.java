package io.qqn.bench.learn;

import io.qqn.learn.DataReader;
import io.qqn.learn.Dataset;
import io.qqn.learn.Loss;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** What the parts share. */
final class Support {
  static final double L2 = 1e-4;

  private Support() {}

  static Dataset trainingImages(Path folder, int rows) throws IOException {
    return new DataReader().limit(rows).read(folder, Loss.SOFTMAX).dataset();
  }

  static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  static void table(String title, String... columns) {
    System.out.printf(
        "%n%s%n%n| %s |%n|%s%n", title, String.join(" | ", columns), "---|".repeat(columns.length));
  }

  static Path script(String name) {
    return Path.of(System.getProperty("qqn.home", "."), "bench/learn/src/main/python", name);
  }

  /** A JVM with default settings and this one's class path. */
  static ProcessBuilder java(Class<?> main, String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var program =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), main.getName());
    program.command().addAll(List.of(arguments));
    return program;
  }

  /** Runs a program that prints numbers with spaces between. */
  static double[] numbersFrom(ProcessBuilder program) throws IOException {
    Process process = program.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(program.command().get(0) + " exited with " + process.exitValue());
    }
    return Arrays.stream(output.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
