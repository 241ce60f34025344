package io.qqn.bench.spark;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.commons.io.FileUtils;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * A Spark installation in a temporary folder, linked together from the class path, on which each
 * driver gets a master, workers and executors of its own, all on loopback.
 */
final class Cluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private static final String LOGGING =
      """
      rootLogger.level = warn
      rootLogger.appenderRef.console.ref = console
      appender.console.type = Console
      appender.console.name = console
      appender.console.target = SYSTEM_ERR
      appender.console.layout.type = PatternLayout
      appender.console.layout.pattern = %d{HH:mm:ss} %p %c{1}: %m%n
      """;

  private final Path home = Files.createTempDirectory("qqn-spark-");
  private final List<Path> ours = new ArrayList<>();
  private int submissions;

  Cluster() throws IOException {
    Path jars = Files.createDirectory(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry).toAbsolutePath();
      if (name(jar).startsWith("qqn") || name(jar).startsWith("javacpp")) {
        ours.add(jar);
      } else {
        Files.createSymbolicLink(jars.resolve(name(jar)), jar);
      }
    }
    Path conf = Files.createDirectory(home.resolve("conf"));
    Files.writeString(conf.resolve("log4j2.properties"), LOGGING);
    Files.write(
        conf.resolve("spark-defaults.conf"),
        List.of(
            "spark.driver.host " + LOOPBACK,
            "spark.driver.bindAddress " + LOOPBACK,
            "spark.ui.enabled false",
            "spark.master.rest.enabled false",
            "spark.executor.memory 3g",
            "spark.local.dir " + home.resolve("local")));
  }

  /** A place for a driver's files, which goes when this is closed. */
  Path scratch(String name) {
    return home.resolve(name);
  }

  /** Runs a driver to its end and shows its output. */
  void run(int executors, Class<?> main, Object... args) throws IOException, InterruptedException {
    try (Driver driver = submit(executors, main, args)) {
      driver.finish(System.out::println);
    }
  }

  /** Starts a driver whose executors are given neither QQN's native library nor JavaCPP. */
  Driver submit(int executors, Class<?> main, Object... args) throws IOException {
    List<String> flags = new ArrayList<>();
    flags.addAll(List.of("--class", main.getName()));
    flags.addAll(List.of("--jars", jars(",", jar -> jar.matches("qqn-(learn-|spark-)?\\d.*"))));
    flags.add(application());
    Arrays.stream(args).map(Object::toString).forEach(flags::add);
    // What bin/spark-submit makes of --driver-class-path.
    String driverOnly =
        jars(File.pathSeparator, jar -> jar.matches("qqn-(native|\\d).*|javacpp.*"));
    return sparkSubmit(executors, File.pathSeparator + driverOnly, flags);
  }

  /** Runs the class behind bin/spark-submit, with the JVM flags that the script gives it. */
  Driver sparkSubmit(int executors, String moreClassPath, List<String> flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ", -1)));
    String spark = home.resolve("conf") + File.pathSeparator + home.resolve("jars/*");
    command.addAll(List.of("-Xmx4g", "-cp", spark + moreClassPath, SparkSubmit.class.getName()));
    command.addAll(List.of("--master", "local-cluster[" + executors + ",1,3072]"));
    command.addAll(flags);
    ProcessBuilder builder = new ProcessBuilder(command).directory(home.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("(SPARK|HADOOP|YARN)_.*"));
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.12",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                LOOPBACK));
    return new Driver(builder, home.resolve("driver-" + ++submissions + ".log"));
  }

  String application() {
    return jars(",", jar -> jar.startsWith("qqn-bench-spark"));
  }

  /** Those of QQN's and JavaCPP's jars whose names pass the test. */
  String jars(String separator, Predicate<String> test) {
    return ours.stream()
        .filter(jar -> test.test(name(jar)))
        .map(Path::toString)
        .collect(joining(separator));
  }

  private static String name(Path jar) {
    return String.valueOf(jar.getFileName());
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(home.toFile());
  }
}
