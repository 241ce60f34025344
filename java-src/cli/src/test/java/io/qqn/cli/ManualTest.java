package io.qqn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's code runs, its links lead somewhere, and the Javadoc's examples compile. */
class ManualTest {
  private static final Path HOME = Path.of(System.getProperty("qqn.home"));
  private static final Pattern LOCAL_LINK = Pattern.compile("\\]\\(([\\w./-]+)(?:#[^)]*)?\\)");

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(HOME.resolve("docs"))) {
      return Stream.concat(Stream.of(HOME.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  static List<Snippet> snippets() throws IOException {
    List<Snippet> snippets = new ArrayList<>();
    for (Path page : pages()) {
      snippets.addAll(Snippet.in(page));
    }
    snippets.removeIf(Snippet::needsSpark); // qqn-spark's tests run those
    snippets.removeIf(Snippet::needsMathLibrary); // and the adapters' tests these
    return snippets;
  }

  @ParameterizedTest
  @MethodSource("snippets")
  void snippetRuns(Snippet snippet) throws Exception {
    Jvm run = compileAndRun(snippet);
    assertThat(run.exitCode()).as("%s%n%s", snippet, run.output()).isZero();
  }

  static List<Snippet> javadocExamples() throws IOException {
    List<Snippet> examples = new ArrayList<>();
    for (String module : List.of("core", "fit", "learn", "cli")) {
      try (Stream<Path> files = Files.walk(HOME.resolve("java-src/" + module + "/src/main"))) {
        for (Path file : files.filter(f -> f.toString().endsWith(".java")).sorted().toList()) {
          examples.addAll(Snippet.inJavadoc(file));
        }
      }
    }
    return examples;
  }

  @ParameterizedTest
  @MethodSource("javadocExamples")
  void javadocExampleCompiles(Snippet example) throws IOException {
    assertCompiles(example, example.sourceWithFreeVariables());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFiles(Path page) throws IOException {
    assertThat(LOCAL_LINK.matcher(Files.readString(page)).results())
        .allSatisfy(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void cExampleIsTheOneThatIsBuilt() throws IOException {
    assertThat(Files.readString(HOME.resolve("docs/c-api.md")))
        .contains(Files.readString(HOME.resolve("native-src/examples/rosenbrock.c")));
  }

  @Test
  void snippetThatThrowsIsNoticed() throws Exception {
    Path page = Files.writeString(folder.resolve("page.md"), "```java\nList.of().get(0);\n```\n");
    assertThat(compileAndRun(Snippet.in(page).get(0)).exitCode()).isNotZero();
  }

  private void assertCompiles(Snippet snippet, String text) throws IOException {
    Path source = folder.resolve(snippet.className() + ".java");
    Files.writeString(source, text);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    String[] arguments = {"-proc:none", "-encoding", "UTF-8", "-cp", Jvm.CLASS_PATH, "" + source};
    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
    assertThat(status).as("%s%n%s", snippet, messages.toString(UTF_8)).isZero();
  }

  private Jvm compileAndRun(Snippet snippet) throws Exception {
    assertCompiles(snippet, snippet.source());
    return Jvm.run(
        folder, folder + File.pathSeparator + Jvm.CLASS_PATH, "-ea", snippet.className());
  }
}
