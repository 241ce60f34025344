package io.qqn;

import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32C;

/** The envelope of a checkpoint: its header, checksums and atomic replacement. */
final class CheckpointFile {
  static final int VERSION = 1;
  private static final byte[] MAGIC = "QQNCHKPT".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER_BYTES = 32;

  interface BodyWriter {
    void write(WireWriter out) throws IOException;
  }

  interface BodyReader<T> {
    T read(WireReader in) throws IOException;
  }

  private CheckpointFile() {}

  /** Writes a new file beside the old one, then renames it, so the old one is whole until then. */
  static void write(Path file, BodyWriter body) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new IOException("cannot save to " + file + ": it is not a regular file");
    }
    String suffix = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(target.getFileName() + "." + suffix + ".tmp");
    boolean interrupted = Thread.interrupted(); // a pending interrupt would close the channel
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        WireWriter out = new WireWriter(channel.position(HEADER_BYTES));
        body.write(out);
        int checksum = out.finish();
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        header.put(MAGIC).putLong(VERSION).putLong(channel.size() - HEADER_BYTES).putInt(checksum);
        header.putInt(headerChecksum(header)).flip();
        while (header.hasRemaining()) {
          channel.write(header, header.position());
        }
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      Files.deleteIfExists(draft);
    }
  }

  /** Checks the whole file before the body's reader allocates anything. */
  static <T> T read(Path file, BodyReader<T> body) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a QQN checkpoint");
    }
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel = FileChannel.open(file)) {
      long length = verify(file, channel);
      var stream = new BufferedInputStream(Channels.newInputStream(channel.position(HEADER_BYTES)));
      try {
        return body.read(new WireReader(stream, length));
      } catch (IOException e) {
        throw new IOException(file + " is damaged: " + e.getMessage(), e);
      } catch (IllegalArgumentException | IllegalStateException e) {
        throw new IOException(file + " cannot be loaded: " + e.getMessage(), e);
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private static long verify(Path file, FileChannel channel) throws IOException {
    byte[] start = Channels.newInputStream(channel).readNBytes(HEADER_BYTES);
    int compared = Math.min(start.length, MAGIC.length);
    if (!Arrays.equals(start, 0, compared, MAGIC, 0, compared)) {
      throw new IOException(file + " is not a QQN checkpoint, or its first bytes are damaged");
    }
    if (start.length < HEADER_BYTES) {
      throw new IOException(file + " is cut short: it has only " + start.length + " bytes");
    }
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    long version = header.getLong(8);
    if (header.getInt(28) != headerChecksum(header) || version < 1) {
      throw new IOException(file + " is damaged: its header does not match its checksum");
    }
    if (version > VERSION) {
      throw new IOException(
          file + " has format version " + version + ", newer than " + VERSION + ": upgrade QQN");
    }
    long length = header.getLong(16);
    long present = channel.size() - HEADER_BYTES;
    if (present != length) {
      String fault = present < length ? " is cut short" : " is damaged";
      throw new IOException(file + fault + ": its body has " + present + " bytes, not " + length);
    }
    CRC32C checksum = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    while (channel.read(buffer.clear()) > 0) {
      checksum.update(buffer.flip());
    }
    if ((int) checksum.getValue() != header.getInt(24)) {
      throw new IOException(file + " is damaged: its contents do not match their checksum");
    }
    return length;
  }

  @SuppressWarnings("ByteBufferBackingArray") // both callers wrap a whole array
  private static int headerChecksum(ByteBuffer header) {
    CRC32C checksum = new CRC32C();
    checksum.update(header.array(), 0, HEADER_BYTES - Integer.BYTES);
    return (int) checksum.getValue();
  }
}
