package io.qqn.internal.checkpoint;

import static io.qqn.testing.CheckpointBytes.joined;
import static io.qqn.testing.CheckpointBytes.saved;
import static io.qqn.testing.CheckpointBytes.sections;
import static io.qqn.testing.CheckpointBytes.settings;
import static io.qqn.testing.CheckpointBytes.words;
import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Problems.rosenbrockStart;
import static io.qqn.testing.Problems.value;
import static io.qqn.testing.Runs.assertSameBits;
import static io.qqn.testing.Runs.assertSolved;
import static io.qqn.testing.Runs.finish;
import static io.qqn.testing.Runs.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.qqn.Engine;
import io.qqn.Method;
import io.qqn.Options;
import io.qqn.Qqn;
import io.qqn.Solver;
import io.qqn.bindings.QqnCore;
import io.qqn.internal.settings.Setting;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTest {
  private static final double[] START = array(-1.2, 1);

  private static byte[] after(int evaluations, Options.Builder options) throws IOException {
    try (Solver solver = Solver.create(2, options.build())) {
      solver.start(START);
      while (solver.evaluations() < evaluations) {
        step(solver, ROSENBROCK);
      }
      return saved(solver);
    }
  }

  private static Solver load(byte[] bytes) throws IOException {
    return Solver.load(new ByteArrayInputStream(bytes));
  }

  private static byte[] section(Map<String, byte[]> sections, String tag) {
    return Objects.requireNonNull(sections.get(tag), tag);
  }

  private static void assertGoesOn(Map<String, byte[]> sections) throws IOException {
    try (Solver solver = load(joined(sections))) {
      assertSameBits(finish(solver, ROSENBROCK), Qqn.minimize(ROSENBROCK, START));
    }
  }

  @Test
  void theSectionsAreAsDescribed() throws IOException {
    byte[] bytes = after(5, Options.builder().engine(Engine.JAVA).restarts(77).l1(0.5));
    Map<String, byte[]> sections = sections(bytes);
    assertThat(sections.keySet())
        .containsExactly("SOLVER", "SETTINGS", "VECTORS", "RUN", "RESTARTS", "IMAGE");
    assertThat(joined(sections)).isEqualTo(bytes);
    assertThat(longs(section(sections, "SOLVER"))).containsExactly(2, 1, 0, 0, 1, 1, 77);
    assertThat(longs(section(sections, "VECTORS")))
        .containsExactly(0, 0, 1, Double.doubleToLongBits(0.5), 0);
    assertThat(longs(section(sections, "RUN"))).hasSize(12).startsWith(5);
    assertThat(longs(section(sections, "RESTARTS"))).hasSize(18 + 3 * 2);
  }

  private static long[] longs(byte[] bytes) {
    long[] longs = new long[bytes.length / 8];
    words(bytes).asLongBuffer().get(longs);
    return longs;
  }

  @Test
  void settingsAreStoredWithTheValuesInUse() throws IOException {
    assertThat(settings(after(1, Options.builder())))
        .hasSize(Setting.ALL.size() - 2)
        .doesNotContainKeys(QqnCore.QQN_THREADS, QqnCore.QQN_INSTRUCTION_SET)
        .containsEntry(QqnCore.QQN_MEMORY, 10.0)
        .containsEntry(QqnCore.QQN_SINGLE_PRECISION, 0.0)
        .containsEntry(QqnCore.QQN_MAX_EVALUATIONS, 100_000.0)
        .containsEntry(QqnCore.QQN_MAX_ITERATIONS, INFINITY)
        .containsEntry(QqnCore.QQN_DECAY, 0.9);
    assertThat(settings(after(1, Options.builder().restarts(1).threads(3).method(Method.theory()))))
        .containsEntry(QqnCore.QQN_MAX_EVALUATIONS, 10_000.0)
        .containsEntry(QqnCore.QQN_THREADS, 3.0)
        .containsEntry(QqnCore.QQN_SEARCH, (double) QqnCore.QQN_SEARCH_BRENT);
  }

  // A loaded solver is sent every default of the table, and a new one is sent none.
  @Test
  void theTablesDefaultsAreTheEnginesOwn() throws IOException {
    for (Method method :
        List.of(Method.qqn(), Method.adam(0.1), Method.qqn().endPoint(Method.EndPoint.SWARM))) {
      Options.Builder options = Options.builder().method(method).maxIterations(60);
      try (Solver solver = load(after(0, options))) {
        assertSameBits(
            finish(solver, ROSENBROCK), Qqn.minimize(ROSENBROCK, START, options.build()));
      }
    }
  }

  @Test
  void aVersion1FileResolvesToTheDefaultsOfItsRelease() throws IOException {
    try (InputStream in = Solver.class.getResourceAsStream("checkpoints/v1-native-defaults.qqn");
        Solver solver = Solver.load(Objects.requireNonNull(in))) {
      assertThat(settings(saved(solver)))
          .containsEntry(QqnCore.QQN_MEMORY, 10.0)
          .containsEntry(QqnCore.QQN_SINGLE_PRECISION, 0.0)
          .containsEntry(QqnCore.QQN_SCALING, (double) QqnCore.QQN_SCALING_DIAGONAL)
          .containsEntry(QqnCore.QQN_MAX_EVALUATIONS, 100_000.0);
    }
  }

  @Test
  void theDefaultBudgetStillGrowsForDifferencesAfterLoading() throws IOException {
    try (Solver solver = load(after(0, Options.builder().restarts(1)))) {
      solver.run((double[] x) -> value(ROSENBROCK, x));
      assertThat(solver.evaluations()).isBetween(50_000L, 50_005L);
    }
  }

  @Test
  void aLoadedSolverTakesItsOwnMethodAndNoOther() throws IOException {
    for (Method method : List.of(Method.qqn(), Method.theory(), Method.lbfgs().trustRegion(9))) {
      Options.Builder options = Options.builder().method(method);
      try (Solver solver = load(after(5, options))) {
        solver.warmStart(START, options.build());
        assertSolved(finish(solver, ROSENBROCK), 1e-5, 1, 1);
        Options other = options.method(method.warmUp(2)).build();
        assertThatIllegalArgumentException()
            .isThrownBy(() -> solver.warmStart(START, other))
            .withMessageEndingWith("the solver's own, " + method);
      }
    }
  }

  @Test
  void unknownSectionsAndExtraWordsArePassedOver() throws IOException {
    Map<String, byte[]> later = new LinkedHashMap<>();
    later.put("FIRST", new byte[0]);
    sections(after(5, Options.builder()))
        .forEach(
            (tag, contents) -> {
              byte[] longer = Arrays.copyOf(contents, contents.length + 16);
              Arrays.fill(longer, contents.length, longer.length, (byte) -1);
              later.put(tag, longer);
              later.put("NEW" + later.size(), longer);
            });
    assertGoesOn(later);
  }

  @Test
  void missingWordsAndSettingsHaveTheirDefaults() throws IOException {
    Options.Builder tenPairs = Options.builder().memory(10);
    Map<String, byte[]> sections = sections(after(5, tenPairs));
    byte[] settings = new byte[40];
    words(settings).putLong(2).putLong(QqnCore.QQN_MEMORY).putDouble(10).putLong(999).putDouble(1);
    sections.put("SETTINGS", settings);
    sections.put("SOLVER", Arrays.copyOf(section(sections, "SOLVER"), 8));
    sections.put("RUN", Arrays.copyOf(section(sections, "RUN"), 16));
    sections.remove("VECTORS");
    try (Solver solver = load(joined(sections))) {
      assertSameBits(finish(solver, ROSENBROCK), Qqn.minimize(ROSENBROCK, START, tenPairs.build()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"SOLVER", "SETTINGS", "VECTORS", "RUN", "IMAGE"})
  void aSectionOutOfPlaceIsRefused(String tag) throws IOException {
    Map<String, byte[]> sections = sections(after(5, Options.builder()));
    byte[] contents = section(sections, tag);
    sections.remove(tag);
    if (!tag.equals("IMAGE")) {
      sections.put(tag, contents);
    }
    assertThatIOException().isThrownBy(() -> load(joined(sections)).close());
  }

  // The larger checkpoint is too long to be held on the heap while it is verified.
  @ParameterizedTest
  @ValueSource(ints = {2, 800_000})
  void aStreamHoldsAFilesBytesAndMoreMayFollow(int n, @TempDir Path folder) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    double[] start = rosenbrockStart(n);
    try (Solver solver = Solver.create(n, Options.builder().memory(1).build())) {
      solver.start(start);
      step(solver, ROSENBROCK);
      solver.save(out);
      solver.save(folder.resolve("run.qqn"));
    }
    assertThat(Arrays.mismatch(Files.readAllBytes(folder.resolve("run.qqn")), out.toByteArray()))
        .isEqualTo(-1);
    out.write(42);
    InputStream in = new ByteArrayInputStream(out.toByteArray());
    try (Solver solver = Solver.load(in)) {
      assertThat(solver.value()).isEqualTo(value(ROSENBROCK, start));
    }
    assertThat(in.readAllBytes()).containsExactly(42);
  }
}
