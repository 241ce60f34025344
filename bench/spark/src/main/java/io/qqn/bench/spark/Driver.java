package io.qqn.bench.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A running driver process, and the executor processes under it. */
final class Driver implements AutoCloseable {
  private final Process process;
  private final BufferedReader output;
  private final Path log;
  private final List<ProcessHandle> orphans = new ArrayList<>();

  Driver(ProcessBuilder builder, Path log) throws IOException {
    this.log = log;
    process = builder.redirectError(log.toFile()).start();
    output = process.inputReader(UTF_8);
  }

  /** Reads the output up to a line. */
  void await(String wanted) throws IOException {
    for (String line = ""; !wanted.equals(line); line = output.readLine()) {
      if (line == null) {
        throw failure("ended before it printed \"" + wanted + "\"");
      }
    }
  }

  /** Hands on the rest of the output, and requires a clean exit. */
  void finish(Consumer<String> lines) throws IOException, InterruptedException {
    output.lines().forEach(lines);
    if (process.waitFor() != 0) {
      throw failure("exited with " + process.exitValue());
    }
  }

  void killAnExecutor() {
    process
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .findFirst()
        .orElseThrow()
        .destroyForcibly();
  }

  /** Kills the driver alone, with no chance to clean up. */
  void kill() {
    process.descendants().forEach(orphans::add);
    process.destroyForcibly().onExit().join();
  }

  private IOException failure(String what) throws IOException {
    return new IOException("the driver " + what + ":\n" + Files.readString(log));
  }

  @Override
  public void close() {
    if (process.isAlive()) {
      kill();
    }
    orphans.forEach(ProcessHandle::destroyForcibly);
  }
}
