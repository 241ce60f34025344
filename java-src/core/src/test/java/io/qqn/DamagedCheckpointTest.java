package io.qqn;

import static io.qqn.Problems.INFINITY;
import static io.qqn.Problems.ROSENBROCK;
import static io.qqn.Problems.array;
import static io.qqn.Runs.step;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedCheckpointTest extends OnBothEngines {
  private static final int HEADER = 32;
  private static final RandomProblem PROBLEM = new RandomProblem(6, 4, true, true);

  @TempDir Path folder;

  private byte[] checkpoint(Options.Builder options) throws IOException {
    Path file = folder.resolve("whole.qqn");
    try (Solver solver = Solver.create(4, options.memory(2).build())) {
      solver.start(PROBLEM.start);
      for (int i = 0; i < 4; i++) {
        step(solver, ROSENBROCK);
      }
      solver.save(file);
    }
    return Files.readAllBytes(file);
  }

  private Solver load(byte[] bytes) throws IOException {
    return Solver.load(Files.write(folder.resolve("changed.qqn"), bytes));
  }

  private void assertRefused(byte[] bytes, String reason) {
    assertThatIOException()
        .isThrownBy(() -> load(bytes).close())
        .withMessageContainingAll("changed.qqn", reason);
  }

  private static ByteBuffer words(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static int checksum(byte[] bytes, int from, int to) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, from, to - from);
    return (int) checksum.getValue();
  }

  /** Makes the header's length and checksums fit the contents. */
  private static byte[] mended(byte[] bytes) {
    words(bytes)
        .putLong(16, bytes.length - HEADER)
        .putInt(24, checksum(bytes, HEADER, bytes.length));
    words(bytes).putInt(28, checksum(bytes, 0, 28));
    return bytes;
  }

  @Test
  void aFlippedBitAnywhereIsDamage() throws IOException {
    byte[] whole = checkpoint(options());
    for (int i = 0; i < whole.length; i += i < HEADER ? 1 : 13) {
      byte[] bytes = whole.clone();
      bytes[i] = (byte) (bytes[i] ^ (1 << (i % 8)));
      assertRefused(bytes, "damaged");
    }
    assertRefused(Arrays.copyOf(whole, whole.length + 8), "damaged");
  }

  @Test
  void aFileCutAnywhereIsCutShort() throws IOException {
    byte[] whole = checkpoint(options());
    for (int length = 0; length < whole.length; length += length < HEADER ? 1 : 37) {
      assertRefused(Arrays.copyOf(whole, length), "cut short");
    }
  }

  @Test
  void aNewerFileAndAnotherKindOfFileAreToldApart() throws IOException {
    byte[] bytes = checkpoint(options());
    assertThat(mended(bytes.clone())).isEqualTo(bytes);
    words(bytes).putLong(8, CheckpointFile.VERSION + 1);
    assertRefused(mended(bytes), "newer");
    assertRefused("x,y\n1,2\n".getBytes(StandardCharsets.UTF_8), "not a QQN checkpoint");
  }

  @Test
  void aSizeBeyondTheFileIsNotBelieved() throws IOException {
    byte[] bytes = checkpoint(options());
    words(bytes).putLong(HEADER, 268_435_455);
    assertRefused(mended(bytes), "268435455");
  }

  @Test
  void changesBehindAMendedChecksumAreRefusedOrRun() throws IOException {
    List<Options.Builder> kinds =
        new ArrayList<>(List.of(PROBLEM.options(engine), options().restarts(1)));
    if (engine == Engine.NATIVE) {
      kinds.add(
          options().method(Method.specification().endPoint(Method.EndPoint.SWARM).trustRegion(1)));
    }
    Random random = new Random(1);
    int loaded = 0;
    for (Options.Builder kind : kinds) {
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
