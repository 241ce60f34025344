package io.qqn;

import static io.qqn.testing.CheckpointBytes.HEADER;
import static io.qqn.testing.CheckpointBytes.claiming;
import static io.qqn.testing.CheckpointBytes.mended;
import static io.qqn.testing.CheckpointBytes.saved;
import static io.qqn.testing.CheckpointBytes.words;
import static io.qqn.testing.Problems.INFINITY;
import static io.qqn.testing.Problems.ROSENBROCK;
import static io.qqn.testing.Problems.array;
import static io.qqn.testing.Runs.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.qqn.internal.checkpoint.CheckpointFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({"1, NATIVE", "1, JAVA", "2, NATIVE", "2, JAVA"})
class DamagedCheckpointTest {
  private final int version;
  private final Engine engine;

  @TempDir Path folder;

  DamagedCheckpointTest(int version, Engine engine) {
    this.version = version;
    this.engine = engine;
  }

  /** A stored sample of version 1, as it is or saved again. */
  private byte[] checkpoint(String kind) throws IOException {
    String name = "checkpoints/v1-" + engine.name().toLowerCase(Locale.ROOT) + "-" + kind + ".qqn";
    byte[] bytes;
    try (InputStream in = Objects.requireNonNull(getClass().getResourceAsStream(name), name)) {
      bytes = in.readAllBytes();
    }
    try (Solver solver = Solver.load(new ByteArrayInputStream(bytes))) {
      byte[] wanted = version == 1 ? bytes : saved(solver);
      assertThat(words(wanted).getLong(8)).isEqualTo(version);
      return wanted;
    }
  }

  private Solver load(byte[] bytes) throws IOException {
    return Solver.load(Files.write(folder.resolve("changed.qqn"), bytes));
  }

  private void assertRefused(byte[] bytes, String reason) {
    assertThatIOException()
        .isThrownBy(() -> load(bytes).close())
        .withMessageContainingAll("changed.qqn", reason);
    assertThatIOException()
        .isThrownBy(() -> Solver.load(new ByteArrayInputStream(bytes)).close())
        .withMessageContainingAll("the stream", reason);
  }

  @Test
  void aFlippedBitAnywhereIsDamage() throws IOException {
    byte[] whole = checkpoint("wrapped");
    for (int i = 0; i < whole.length; i += i < HEADER ? 1 : 13) {
      byte[] bytes = whole.clone();
      bytes[i] = (byte) (bytes[i] ^ (1 << (i % 8)));
      assertRefused(bytes, "damaged");
    }
    assertThatIOException()
        .isThrownBy(() -> load(Arrays.copyOf(whole, whole.length + 8)).close())
        .withMessageContaining("damaged");
  }

  @Test
  void aFileCutAnywhereIsCutShort() throws IOException {
    byte[] whole = checkpoint("wrapped");
    for (int length = 0; length < whole.length; length += length < HEADER ? 1 : 37) {
      assertRefused(Arrays.copyOf(whole, length), "cut short");
    }
  }

  @Test
  void aBodyCutBehindAMendedHeaderIsDamage() throws IOException {
    byte[] whole = checkpoint("hopped");
    for (int length = HEADER; length < whole.length; length += 20) {
      assertRefused(mended(Arrays.copyOf(whole, length)), "");
    }
  }

  @Test
  void aNewerFileAndAnotherKindOfFileAreToldApart() throws IOException {
    byte[] bytes = checkpoint("wrapped");
    assertThat(mended(bytes.clone())).isEqualTo(bytes);
    words(bytes).putLong(8, CheckpointFile.VERSION + 1);
    assertRefused(mended(bytes), "newer");
    assertRefused("x,y\n1,2\n".getBytes(StandardCharsets.UTF_8), "not a QQN checkpoint");
  }

  @Test
  void aSizeBeyondTheFileIsNotBelieved() throws IOException {
    byte[] bytes = checkpoint("wrapped");
    words(bytes).putLong(version == 1 ? HEADER : HEADER + 16, 268_435_455);
    assertRefused(mended(bytes), "268435455");
    assertRefused(claiming(bytes, 1L << 40), "cut short");
    assertRefused(claiming(bytes, -8), "damaged");
  }

  @Test
  void changesBehindAMendedChecksumAreRefusedOrRun() throws IOException {
    List<String> kinds = new ArrayList<>(List.of("limits", "hopped", "probing"));
    if (engine == Engine.NATIVE) {
      kinds.addAll(List.of("variant", "end-swarm"));
    }
    Random random = new Random(1);
    int loaded = 0;
    for (String kind : kinds) {
      byte[] whole = checkpoint(kind);
      for (int round = 0; round < 300; round++) {
        byte[] bytes = whole.clone();
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
          words(bytes)
              .putLong(HEADER + 8 * random.nextInt((bytes.length - HEADER) / 8), odd(random));
        }
        loaded += loadsAndRuns(mended(bytes)) ? 1 : 0;
      }
    }
    assertThat(loaded).isBetween(50, 300 * kinds.size() - 50);
  }

  private static long odd(Random random) {
    double[] numbers = array(Double.NaN, INFINITY, -INFINITY, 1e308, 1e-320, -1, 1, 2, 999);
    return switch (random.nextInt(3)) {
      case 0 -> random.nextInt(9) - 1;
      case 1 -> random.nextLong() >> random.nextInt(64);
      default -> Double.doubleToLongBits(numbers[random.nextInt(numbers.length)]);
    };
  }

  private boolean loadsAndRuns(byte[] bytes) {
    try (Solver solver = load(bytes)) {
      for (int i = 0; i < 30 && solver.running(); i++) {
        step(solver, ROSENBROCK);
      }
      if (!solver.running()) {
        assertThat(solver.result().message()).isNotEmpty();
      }
      return true;
    } catch (IOException refused) {
      assertThat(refused).hasMessageContaining("changed.qqn");
      return false;
    }
  }
}
