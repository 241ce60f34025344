package io.qqn.learn;

import io.qqn.Options;
import io.qqn.Solver;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.jspecify.annotations.Nullable;

/** A training run's saved state, in the format of docs/model-format.md. */
final class Checkpoint {
  /** Saves and resumes nothing. */
  static final Checkpoint NONE = new Checkpoint(null, 0);

  private static final byte[] MAGIC = "QQNTRAIN".getBytes(StandardCharsets.US_ASCII);
  private static final int VERSION = 1;
  private static final long LEAST_INTERVAL = TimeUnit.SECONDS.toNanos(5);

  /** Saving takes at most about one part in this many of a run's time. */
  private static final int TIME_SHARE = 20;

  private final @Nullable Path file;
  private final long fingerprint;
  private long nextSave = System.nanoTime();

  /** The fingerprint stands for everything that defines the objective and the kind of run. */
  Checkpoint(@Nullable Path file, long fingerprint) {
    this.file = file;
    this.fingerprint = fingerprint;
  }

  static long fingerprint(String settings, Dataset data) {
    long[] hash = {0};
    Rows.EntryVisitor mix =
        (position, value) -> {
          long mixed = (hash[0] + position) * 0x9e3779b97f4a7c15L ^ Double.doubleToLongBits(value);
          hash[0] = mixed ^ mixed >>> 29;
        };
    settings.chars().forEach(c -> mix.visit(c, 0));
    for (int row = 0; row < data.rows(); row++) {
      data.matrix().forEach(row, mix);
      mix.visit(-1, data.label(row));
      mix.visit(-2, data.weight(row));
    }
    return hash[0];
  }

  boolean due() {
    return file != null && System.nanoTime() - nextSave >= 0;
  }

  /** Saves the run's own numbers, and the solver if there is one. */
  void save(double[] numbers, @Nullable Solver solver) {
    if (file == null) {
      return;
    }
    long start = System.nanoTime();
    Path state = AtomicFile.draftBeside(file);
    try {
      try {
        if (solver != null) {
          solver.save(state);
        }
        AtomicFile.write(file, out -> write(out, numbers, solver == null ? null : state));
      } finally {
        Files.deleteIfExists(state);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    nextSave = start + Math.max(LEAST_INTERVAL, TIME_SHARE * (System.nanoTime() - start));
  }

  private void write(OutputStream file, double[] numbers, @Nullable Path state) throws IOException {
    var checksum = new CRC32();
    var out = new DataOutputStream(new CheckedOutputStream(file, checksum));
    out.write(MAGIC);
    out.writeInt(VERSION);
    out.writeLong(fingerprint);
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
    out.writeInt((int) checksum.getValue());
    if (state != null) {
      Files.copy(state, file);
    }
  }

  /** The saved numbers, or null if there is no file yet. */
  double @Nullable [] numbers() throws IOException {
    if (file == null || !Files.exists(file)) {
      return null;
    }
    Source source = Source.of(file);
    return source.read(in -> readNumbers(source, in));
  }

  /** The solver saved after the numbers. */
  Solver solver(Options options) throws IOException {
    Source source = Source.of(Objects.requireNonNull(file));
    Path state = AtomicFile.draftBeside(source.path());
    try {
      source.read(
          in -> {
            readNumbers(source, in);
            return Files.copy(in, state);
          });
      return Solver.load(state, options);
    } catch (IOException e) {
      String problem = String.valueOf(e.getMessage());
      throw new BadFileException(problem.replace(state.toString(), source.path().toString()), e);
    } finally {
      Files.deleteIfExists(state);
    }
  }

  private double[] readNumbers(Source source, InputStream file) throws IOException {
    var checksum = new CRC32();
    var in = new DataInputStream(new CheckedInputStream(file, checksum));
    if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
      throw source.error("exists and is not a training checkpoint; name another file");
    }
    try {
      int version = in.readInt();
      if (version != VERSION) {
        throw source.error(
            "the checkpoint's version is " + version + ", but this release reads " + VERSION);
      }
      long saved = in.readLong();
      DoubleStream.Builder numbers = DoubleStream.builder();
      for (int left = in.readInt(); left > 0; left--) {
        numbers.add(in.readDouble());
      }
      if ((int) checksum.getValue() != in.readInt()) {
        throw source.error("the checkpoint is damaged; delete it to start again");
      }
      if (saved != fingerprint) {
        throw source.error(
            "the checkpoint is for other data or settings; delete it, or name another file");
      }
      return numbers.build().toArray();
    } catch (EOFException e) {
      throw source.error("the checkpoint is cut short; delete it to start again");
    }
  }
}
