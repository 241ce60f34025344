package io.qqn.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An example in a page or in Javadoc: a complete class, or the statements of a main method. */
record Snippet(String place, String code) {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^ *```java *\\R(.*?)^ *```");
  private static final Pattern JAVADOC = Pattern.compile("(?s)<pre>\\{@code\\R(.*?)}</pre>");
  private static final Pattern CLASS = Pattern.compile("(?m)^public (?:final )?class (\\w+)");
  private static final String USUAL_IMPORTS =
      """
      import io.qqn.*;
      import java.nio.*;
      import java.nio.file.*;
      import java.time.*;
      import java.util.*;
      import java.util.function.*;
      """;

  /** What a Javadoc example may use without declaring it. */
  private static final String FREE_VARIABLES =
      """
      static Objective objective;
      static double[] start;
      static Solver solver;
      static Result result;
      static Dataset dataset;
      """;

  static List<Snippet> in(Path page) throws IOException {
    return find(BLOCK, page, Files.readString(page));
  }

  static List<Snippet> inJavadoc(Path file) throws IOException {
    return find(JAVADOC, file, Files.readString(file).replaceAll("(?m)^ *\\*", ""));
  }

  private static List<Snippet> find(Pattern pattern, Path page, String text) {
    return pattern
        .matcher(text)
        .results()
        .map(
            block -> {
              long line = text.substring(0, block.start(1)).lines().count();
              return new Snippet(page.getFileName() + ":" + line, block.group(1));
            })
        .toList();
  }

  boolean needsSpark() {
    return place.startsWith("spark.md")
        || code.contains("io.qqn.spark")
        || code.contains("org.apache.spark");
  }

  boolean needsMathLibrary() {
    return code.contains("org.apache.commons.math3") || code.contains("org.hipparchus");
  }

  String className() {
    return declaredClass().orElse("Statements");
  }

  String source() {
    return source("", "");
  }

  String sourceWithFreeVariables() {
    return source("import io.qqn.fit.*;\nimport io.qqn.learn.*;\n", FREE_VARIABLES);
  }

  private String source(String imports, String fields) {
    if (declaredClass().isPresent()) {
      return code;
    }
    return USUAL_IMPORTS
        + imports
        + code.lines().filter(Snippet::isImport).collect(joining("\n"))
        + "\npublic class Statements {\n"
        + fields
        + "public static void main(String[] args) throws Exception {\n"
        + code.lines().filter(line -> !isImport(line)).collect(joining("\n"))
        + "\n}}\n";
  }

  private Optional<String> declaredClass() {
    Matcher declaration = CLASS.matcher(code);
    return declaration.find() ? Optional.of(declaration.group(1)) : Optional.empty();
  }

  private static boolean isImport(String line) {
    return line.strip().startsWith("import ");
  }

  @Override
  public String toString() {
    return place;
  }
}
