package io.qqn.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;

class MainTest {
  private final StringWriter errors = new StringWriter();

  @Command(name = "fail")
  private record Failing(Exception failure) implements Callable<Integer> {
    @Override
    public Integer call() throws Exception {
      throw failure;
    }
  }

  private int exitCodeOf(Exception failure) {
    CommandLine command = Main.commandLine().addSubcommand(new Failing(failure));
    return command.setErr(new PrintWriter(errors)).execute("fail");
  }

  @Test
  void unknownCommandIsBadInput() {
    assertThat(Main.commandLine().setErr(new PrintWriter(errors)).execute("juggle")).isEqualTo(2);
    assertThat(errors.toString()).contains("juggle");
  }

  @Test
  void missingFileIsOneLine() {
    assertThat(exitCodeOf(new UncheckedIOException(new NoSuchFileException("a.csv")))).isEqualTo(2);
    assertThat(errors.toString().lines())
        .containsExactly("qqn fail: a.csv: no such file or folder");
  }

  @Test
  void faultIsNotMistakenForNoConvergence() {
    assertThat(exitCodeOf(new ArithmeticException("broken"))).isEqualTo(70);
    assertThat(errors.toString()).contains("ArithmeticException: broken");
  }
}
