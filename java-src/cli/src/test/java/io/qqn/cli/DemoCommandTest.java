package io.qqn.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.DoubleBuffer;
import org.junit.jupiter.api.Test;

class DemoCommandTest {
  @Test
  void solvesBothProblems() {
    StringWriter out = new StringWriter();
    StringWriter progress = new StringWriter();
    int exitCode =
        Main.commandLine()
            .setOut(new PrintWriter(out))
            .setErr(new PrintWriter(progress))
            .execute("demo");
    assertThat(exitCode).isZero();
    assertThat(out.toString())
        .contains("x = (1.000000, 1.000000)", "1,000,000 variables", "Instruction set: ")
        .containsPattern("RMS error 0\\.(19|20)\\d+ before, 0\\.0[0-4]\\d+ after")
        .containsPattern("\\d+% in the solver");
    assertThat(progress.toString()).contains("iteration  10");
  }

  @Test
  void denoisingGradientMatchesDifferences() {
    Denoising problem = new Denoising(5);
    DoubleBuffer x = DoubleBuffer.wrap(problem.noisy()).put(7, 3);
    DoubleBuffer gradient = DoubleBuffer.allocate(25);
    DoubleBuffer unused = DoubleBuffer.allocate(25);
    problem.evaluate(x, gradient);
    for (int i = 0; i < 25; i++) {
      double here = x.get(i);
      double above = problem.evaluate(x.put(i, here + 1e-6), unused);
      double below = problem.evaluate(x.put(i, here - 1e-6), unused);
      x.put(i, here);
      assertThat(gradient.get(i)).isCloseTo((above - below) / 2e-6, within(1e-7));
    }
  }
}
