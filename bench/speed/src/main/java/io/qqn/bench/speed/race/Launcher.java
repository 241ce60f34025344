package io.qqn.bench.speed.race;

import io.qqn.InstructionSet;
import io.qqn.Qqn;
import io.qqn.bench.peers.Python;
import io.qqn.bench.speed.race.Drivers.Driver;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.CompilerHints;

/** Knows the command that starts each contender at its best settings. */
public final class Launcher {
  private final Path module;
  private final Drivers drivers;
  private @Nullable Python python;
  private boolean pythonSought;

  /** Uses the drivers and scripts in {@code module}, the folder of this benchmark. */
  public Launcher(Path module, Drivers drivers) {
    this.module = module;
    this.drivers = drivers;
  }

  /** A JVM like this one, with the same class path. */
  public static ProcessBuilder java(List<String> flags, String mainClass, String... arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("--enable-native-access=ALL-UNNAMED", "-Xlog:disable"));
    command.addAll(flags);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), mainClass));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command).redirectError(Redirect.INHERIT);
  }

  /** The Python that ran, if one did. */
  public Optional<Python> python() {
    return Optional.ofNullable(python);
  }

  /** The command, or nothing if this machine lacks the contender. */
  Optional<ProcessBuilder> command(Entry entry) throws IOException {
    Optional<ProcessBuilder> command =
        switch (entry.contender()) {
          case FLOOR -> driver(Driver.FLOOR, entry);
          case LBFGSPP, LBFGSPP_6 -> driver(Driver.LBFGSPP, entry);
          case LIBLBFGS, LIBLBFGS_6 -> driver(Driver.LIBLBFGS, entry);
          case SCIPY -> scipy(entry);
          case QQN_AVX2, QQN_1_AVX2 ->
              Optional.of(jvm(entry))
                  .filter(unused -> Qqn.instructionSet() == InstructionSet.AVX512);
          default -> Optional.of(jvm(entry));
        };
    command.ifPresent(builder -> tune(builder, entry));
    return command;
  }

  private static void tune(ProcessBuilder builder, Entry entry) {
    var environment = builder.environment();
    environment.keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
    if (entry.task() != Task.SOFTMAX) {
      environment.put("OPENBLAS_NUM_THREADS", "1");
    }
    if (entry.n() >= 1_000_000 && !entry.contender().ours()) {
      environment.put("GLIBC_TUNABLES", "glibc.malloc.hugetlb=1");
    }
  }

  private Optional<ProcessBuilder> driver(Driver driver, Entry entry) throws IOException {
    return drivers
        .program(driver)
        .map(
            program ->
                new ProcessBuilder(
                    program.toString(),
                    entry.task().name(),
                    "" + entry.n(),
                    "" + entry.contender().pairs()))
        .map(builder -> builder.redirectError(Redirect.INHERIT));
  }

  private Optional<ProcessBuilder> scipy(Entry entry) {
    if (!pythonSought) {
      pythonSought = true;
      python = Python.withScipy().orElse(null);
      if (python == null) {
        System.err.println(Python.MISSING);
      }
    }
    Path script = module.resolve("src/main/python/scipy_worker.py");
    return python().map(found -> found.command(script, entry.task().name(), "" + entry.n()));
  }

  private static ProcessBuilder jvm(Entry entry) {
    var flags = new ArrayList<String>();
    long megabytes = entry.bytes() >> 20;
    flags.add("-Xmx" + megabytes + "m");
    if (entry.contender().jvmPeer()) {
      // They allocate their vectors, and Breeze several for each evaluation.
      flags.addAll(List.of("-XX:+UseParallelGC", "-Xms" + megabytes + "m", "-XX:+AlwaysPreTouch"));
      flags.add("-XX:+UseTransparentHugePages");
    }
    if (entry.contender().breeze()) {
      flags.add("--add-modules=jdk.incubator.vector"); // For its BLAS.
    }
    if (entry.task() == Task.LATENCY) {
      // The worker stands in for JMH's own fork, so it needs the flags that JMH would pass.
      flags.add("-Djmh.ignoreLock=true");
      flags.add("-XX:CompileCommand=quiet");
      flags.add("-XX:CompileCommandFile=" + CompilerHints.hintsFile());
      flags.add("-XX:+UnlockExperimentalVMOptions");
    }
    String main = "io.qqn.bench.speed.worker.WorkerMain";
    return java(flags, main, entry.task().name(), "" + entry.n(), entry.contender().name());
  }
}
