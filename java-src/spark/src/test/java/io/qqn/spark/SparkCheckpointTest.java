package io.qqn.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qqn.Objective;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Result;
import io.qqn.learn.Loss;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("spark4")
class SparkCheckpointTest {
  private static final double[] START = {-1.2, 1};
  private static final Options DEFAULTS = Options.defaults();

  @TempDir Path folder;
  private int calls;

  private double rosenbrock(double[] x, double[] gradient) {
    calls++;
    double a = 1 - x[0];
    double b = x[1] - x[0] * x[0];
    gradient[0] = -2 * a - 400 * x[0] * b;
    gradient[1] = 200 * b;
    return a * a + 100 * b * b;
  }

  private SparkCheckpoint checkpoint(int interval) {
    return SparkCheckpoint.in(LocalSpark.CONTEXT.sc(), folder.toString(), interval);
  }

  /** Dies in the 24th evaluation, having saved after the 20th. */
  private Path crash() throws IOException {
    Objective dying =
        (x, gradient) -> {
          if (calls == 23) {
            throw new CancellationException();
          }
          return rosenbrock(x, gradient);
        };
    assertThatThrownBy(() -> checkpoint(5).minimize(dying, START, DEFAULTS))
        .isInstanceOf(CancellationException.class);
    calls = 0;
    assertThat(saved()).hasSize(1);
    return saved().get(0);
  }

  private List<Path> saved() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".qqn")).toList();
    }
  }

  @Test
  void resumesWithTheSameBitsAndThenRemovesOnlyItsOwnFiles() throws IOException {
    assertThat(crash().getFileName().toString()).matches("solver-v1-20-[0-9a-f]{16}\\.qqn");
    Files.writeString(folder.resolve("solver.partial"), "a save that was cut short");
    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");

    Result resumed = checkpoint(5).minimize(this::rosenbrock, START, DEFAULTS);
    assertThat(calls).isEqualTo(resumed.evaluations() - 20);

    Result whole = Qqn.minimize(this::rosenbrock, START);
    assertThat(resumed.x()).containsExactly(whole.x());
    assertThat(resumed.evaluations()).isEqualTo(whole.evaluations());
    assertThat(folder.toFile().listFiles()).containsExactly(notes.toFile());
  }

  /** Copies a file of the stored folder, since a run that converges removes it. */
  private void restore(String name) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    try (InputStream in = getClass().getResourceAsStream("folder-version-1/" + name)) {
      Files.copy(Objects.requireNonNull(in), folder.resolve(name));
    }
  }

  @Test
  void aFolderOfVersion1GoesOnFromItsCount() throws IOException {
    restore("solver-v1-20-3fe87915a9ed3614.qqn");
    Result result = checkpoint(5).minimize(this::rosenbrock, START, DEFAULTS);
    assertThat(calls).isEqualTo(result.evaluations() - 20);
    assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(saved()).isEmpty();
  }

  @Test
  void aLinearFitFindsItsSubfolderOfVersion1() throws IOException {
    restore("fit-4f158f0a-690e-3a65-a59d-7a4e0bf919b4/solver-v1-4-3fe0cb55f57042e4.qqn");
    List<Long> numbers = new ArrayList<>();
    SparkLinear linear = SparkLinear.of(Loss.LOGISTIC).l2(0.1).checkpoint(checkpoint(1));
    linear.options(o -> o.listener(it -> numbers.add(it.number())));
    Result result = linear.fit(new Table(Loss.LOGISTIC).frame(2)).result();
    assertThat(numbers).startsWith(4L);
    assertThat(result.value()).isCloseTo(0.524810562052, within(1e-10));
    assertThat(saved()).isEmpty();
  }

  @Test
  void aSpentBudgetCanBeRaised() throws IOException {
    Options brief = Options.builder().maxEvaluations(22).build();
    assertThat(checkpoint(5).minimize(this::rosenbrock, START, brief).converged()).isFalse();
    calls = 0;
    Result result = checkpoint(5).minimize(this::rosenbrock, START, DEFAULTS);
    assertThat(result.x()).containsExactly(new double[] {1, 1}, within(1e-6));
    assertThat(calls).isEqualTo(result.evaluations() - 20);
  }

  @Test
  void refusesAndKeepsTheCheckpointOfAnotherObjective() throws IOException {
    Path file = crash();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checkpoint(5).minimize((x, g) -> 1 + rosenbrock(x, g), START, DEFAULTS))
        .withMessageContaining("was saved for another objective");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checkpoint(5).minimize(this::rosenbrock, new double[3], DEFAULTS))
        .withMessageContaining("2 variables, but start has 3");
    assertThat(file).exists();
  }

  @Test
  void namesAFileThatItCannotRead() throws IOException {
    Path file = crash();
    Files.writeString(file, "damaged");
    assertThatIOException()
        .isThrownBy(() -> checkpoint(5).minimize(this::rosenbrock, START, DEFAULTS))
        .withMessageContaining(file.toString());
    Files.move(file, folder.resolve("solver-v2-0.qqn"));
    assertThatIOException()
        .isThrownBy(() -> checkpoint(5).minimize(this::rosenbrock, START, DEFAULTS))
        .withMessageContaining("solver-v2-0.qqn is not a checkpoint of version 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> checkpoint(0))
        .withMessage("interval = 0 must be at least 1");
  }

  @Test
  void aLinearFitResumesOnOtherPartitionsButNotOnOtherRows() throws IOException {
    Table table = new Table(Loss.LOGISTIC);
    SparkLinear linear = SparkLinear.of(Loss.LOGISTIC).l2(0.1).checkpoint(checkpoint(1));
    linear.options(o -> o.maxIterations(4)).fit(table.frame(2));
    List<Long> numbers = new ArrayList<>();
    linear.options(o -> o.listener(it -> numbers.add(it.number())));

    Table other = new Table(Loss.LOGISTIC);
    other.features[5][0] += 1e-3;
    linear.fit(other.frame(2));
    assertThat(numbers).startsWith(1L);

    numbers.clear();
    assertThat(linear.fit(table.frame(1)).result().converged()).isTrue();
    assertThat(numbers).startsWith(4L);
    assertThat(saved()).isEmpty();
  }
}
