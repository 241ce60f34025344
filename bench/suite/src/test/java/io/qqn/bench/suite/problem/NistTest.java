package io.qqn.bench.suite.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.qqn.Method;
import io.qqn.bench.suite.optimizer.QqnOptimizer;
import io.qqn.bench.suite.run.Meter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NistTest {
  @Test
  void theDefaultGetsAtLeastFiftyRunsRightToFourDigits() throws IOException {
    assumeTrue(Files.isDirectory(Nist.defaultFolder()), "NIST's files are not beside the checkout");
    List<Problem> problems = Nist.read(Nist.defaultFolder());
    QqnOptimizer qqn = QqnOptimizer.of("QQN", Method.qqn());
    assertThat(problems).hasSize(54);
    assertThat(problems.stream().filter(p -> !Meter.run(p, qqn, 0).success()).map(Problem::name))
        .hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void readsBothStartsAndJudgesByFourDigits(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("DanWood.dat"),
        """
        Data:  1 Response (y)
          b1 =  1  4   3.0E+00  0.1
          b2 =  5  7   2.0E+00  0.1
        Data:  y  x
          12E0  2E0
          29E0  3E0
        """);
    Problem second = Nist.read(folder).get(1);
    assertThat(second.start(0)).containsExactly(4, 7);
    assertThat(second.objective().evaluate(new double[] {3, 2}, new double[2])).isEqualTo(4);
    assertThat(second.goal().accepts(new double[] {3.0002, 2})).isTrue();
    assertThat(second.goal().accepts(new double[] {3, 2.0003})).isFalse();
  }

  @Test
  void namesAFileThatIsNotADataset(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("notes.dat"), "hello");
    assertThatIOException().isThrownBy(() -> Nist.read(folder)).withMessageContaining("notes.dat");
  }
}
