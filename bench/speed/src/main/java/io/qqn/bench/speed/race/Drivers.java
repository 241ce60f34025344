package io.qqn.bench.speed.race;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds the C++ programs on demand, optimized for this machine. */
public final class Drivers {
  /** One program of {@code src/main/cpp}, and what it needs. */
  public enum Driver {
    /** The streaming floor. */
    FLOOR("the streaming floor", "vector", "", "-lm"),
    /** LBFGS++. */
    LBFGSPP("LBFGS++", "LBFGSB.h", " liblbfgspp-dev libeigen3-dev", "-lm"),
    /** liblbfgs. */
    LIBLBFGS("liblbfgs", "lbfgs.h", " liblbfgs-dev", "-llbfgs"),
    /** liblbfgs on L1 logistic regression. */
    OWLQN("liblbfgs", "lbfgs.h", " liblbfgs-dev", "-llbfgs");

    private final String peer;
    private final String header;
    private final String packages;
    private final String library;

    Driver(String peer, String header, String packages, String library) {
      this.peer = peer;
      this.header = header;
      this.packages = packages;
      this.library = library;
    }
  }

  private final Path sources;
  private final Path programs;
  private final Map<Driver, Optional<Path>> built = new EnumMap<>(Driver.class);

  /** Builds inside {@code module}, the folder of this benchmark. */
  public Drivers(Path module) {
    sources = module.resolve("src/main/cpp");
    programs = module.resolve("target/drivers");
  }

  /** Returns the program. If its peer is not installed, says so once and returns nothing. */
  public Optional<Path> program(Driver driver) throws IOException {
    Optional<Path> program = built.get(driver);
    if (program == null) {
      program = build(driver);
      built.put(driver, program);
    }
    return program;
  }

  private Optional<Path> build(Driver driver) throws IOException {
    String name = driver.name().toLowerCase(Locale.ROOT);
    Path program = Files.createDirectories(programs).resolve(name);
    if (isFresh(program.toFile())) {
      return Optional.of(program);
    }
    if (!installed(driver)) {
      System.err.printf(
          "Skipping %s. Install it with `apt-get install g++%s`.%n", driver.peer, driver.packages);
      return Optional.empty();
    }
    System.err.println("Building the driver for " + driver.peer);
    String source = sources.resolve(name + ".cpp").toString();
    if (!succeeds(compiler(source, "-o", program.toString(), driver.library).inheritIO())) {
      throw new IOException("Could not compile " + source);
    }
    return Optional.of(program);
  }

  private boolean isFresh(File program) throws IOException {
    try (Stream<Path> files = Files.list(sources)) {
      return files.allMatch(file -> file.toFile().lastModified() < program.lastModified());
    }
  }

  private static boolean installed(Driver driver) {
    try {
      return succeeds(
          compiler("-E", "-include", driver.header, "-xc++", "/dev/null")
              .redirectErrorStream(true)
              .redirectOutput(Redirect.DISCARD));
    } catch (IOException noCompiler) {
      return false;
    }
  }

  private static ProcessBuilder compiler(String... arguments) {
    var command = new ArrayList<String>();
    command.add(Objects.requireNonNullElse(System.getenv("CXX"), "c++"));
    command.addAll(List.of("-std=c++17", "-O3", "-march=native", "-fno-math-errno", "-DNDEBUG"));
    command.addAll(List.of("-isystem", "/usr/include/eigen3"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command);
  }

  private static boolean succeeds(ProcessBuilder command) throws IOException {
    return command.start().onExit().join().exitValue() == 0;
  }
}
