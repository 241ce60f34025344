package io.qqn.internal.checkpoint;

import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.zip.CRC32C;

/** The envelope of a checkpoint: a header with the version, the length and the checksums. */
public final class CheckpointFile {
  /** The format version that this release writes. */
  public static final int VERSION = 2;

  private static final byte[] MAGIC = "QQNCHKPT".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER_BYTES = 32;

  /** A longer body from a stream waits in a temporary file for its checksum to be verified. */
  private static final int MOST_HELD_BYTES = 32 << 20;

  /** Writes the same words each time that it is called. */
  interface Words {
    void write(WireWriter out) throws IOException;
  }

  /** Reads a body whose checksum has been verified. */
  interface BodyReader<T> {
    T read(WireReader in, int version) throws IOException;
  }

  private record Header(int version, long length, int checksum) {}

  private CheckpointFile() {}

  /** Goes over the body twice, since its checksum comes first and it may not fit on the heap. */
  static void write(OutputStream stream, Words body) throws IOException {
    WireWriter rehearsal = new WireWriter(OutputStream.nullOutputStream());
    body.write(rehearsal);
    int checksum = rehearsal.finish();
    byte[] start = new byte[HEADER_BYTES];
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    header.put(MAGIC).putLong(VERSION).putLong(rehearsal.length()).putInt(checksum);
    header.putInt(headerChecksum(start));
    stream.write(start);
    WireWriter out = new WireWriter(stream);
    body.write(out);
    if (out.finish() != checksum) {
      throw new IOException("the run changed while it was being saved");
    }
    stream.flush();
  }

  /** Checks the whole file before the body's reader allocates anything. */
  static <T> T read(Path file, BodyReader<T> body) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a folder, not a QQN checkpoint");
    }
    String name = file.toString();
    boolean interrupted = Thread.interrupted(); // a pending interrupt would close the channel
    try (FileChannel channel = FileChannel.open(file)) {
      InputStream in = Channels.newInputStream(channel);
      Header header = readHeader(name, in);
      requireLength(name, header, channel.size() - HEADER_BYTES);
      verify(name, header, in, OutputStream.nullOutputStream());
      return parse(name, header, Channels.newInputStream(channel.position(HEADER_BYTES)), body);
    } finally {
      restore(interrupted);
    }
  }

  /** Takes exactly the checkpoint's bytes, and checks them all as it does a file's. */
  static <T> T read(InputStream in, BodyReader<T> body) throws IOException {
    String name = "the stream";
    Header header = readHeader(name, in);
    if (header.length() <= MOST_HELD_BYTES) {
      ByteArrayOutputStream held = new ByteArrayOutputStream();
      verify(name, header, in, held);
      return parse(name, header, new ByteArrayInputStream(held.toByteArray()), body);
    }
    Path spool = Files.createTempFile("qqn-checkpoint", ".tmp");
    boolean interrupted = Thread.interrupted();
    try (FileChannel channel =
        FileChannel.open(
            spool,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      verify(name, header, in, Channels.newOutputStream(channel));
      return parse(name, header, Channels.newInputStream(channel.position(0)), body);
    } finally {
      restore(interrupted);
    }
  }

  private static Header readHeader(String name, InputStream in) throws IOException {
    byte[] start = in.readNBytes(HEADER_BYTES);
    int compared = Math.min(start.length, MAGIC.length);
    if (!Arrays.equals(start, 0, compared, MAGIC, 0, compared)) {
      throw new IOException(name + " is not a QQN checkpoint, or its first bytes are damaged");
    }
    if (start.length < HEADER_BYTES) {
      throw new IOException(name + " is cut short: it has only " + start.length + " bytes");
    }
    ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
    long version = header.getLong(8);
    if (header.getInt(28) != headerChecksum(start) || version < 1) {
      throw new IOException(name + " is damaged: its header does not match its checksum");
    }
    if (version > VERSION) {
      throw new IOException(
          name + " has format version " + version + ", newer than " + VERSION + ": upgrade QQN");
    }
    return new Header((int) version, header.getLong(16), header.getInt(24));
  }

  /** Passes the body on to {@code copy}, and checks its length and its checksum. */
  private static void verify(String name, Header header, InputStream in, OutputStream copy)
      throws IOException {
    CRC32C checksum = new CRC32C();
    byte[] piece = new byte[1 << 16];
    long present = 0;
    while (present < header.length()) {
      int count = in.read(piece, 0, (int) Math.min(piece.length, header.length() - present));
      if (count < 0) {
        break;
      }
      checksum.update(piece, 0, count);
      copy.write(piece, 0, count);
      present += count;
    }
    requireLength(name, header, present);
    if ((int) checksum.getValue() != header.checksum()) {
      throw new IOException(name + " is damaged: its contents do not match their checksum");
    }
  }

  private static void requireLength(String name, Header header, long present) throws IOException {
    if (present != header.length()) {
      String fault = present < header.length() ? " is cut short" : " is damaged";
      throw new IOException(
          name + fault + ": its body has " + present + " bytes, not " + header.length());
    }
  }

  private static <T> T parse(String name, Header header, InputStream in, BodyReader<T> body)
      throws IOException {
    try {
      WireReader words = new WireReader(new BufferedInputStream(in), header.length());
      return body.read(words, header.version());
    } catch (IOException e) {
      throw new IOException(name + " is damaged: " + e.getMessage(), e);
    } catch (IllegalArgumentException | IllegalStateException e) {
      throw new IOException(name + " cannot be loaded: " + e.getMessage(), e);
    }
  }

  private static int headerChecksum(byte[] header) {
    CRC32C checksum = new CRC32C();
    checksum.update(header, 0, HEADER_BYTES - Integer.BYTES);
    return (int) checksum.getValue();
  }

  private static void restore(boolean interrupted) {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
