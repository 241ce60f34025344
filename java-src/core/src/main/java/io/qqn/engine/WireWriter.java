package io.qqn.engine;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.util.zip.CRC32C;

/** Writes a checkpoint's body as 8-byte little-endian words, and keeps their checksum. */
public final class WireWriter {
  private final WritableByteChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C checksum = new CRC32C();

  /** Writes to the channel from its position. */
  public WireWriter(WritableByteChannel channel) {
    this.channel = channel;
  }

  /** Writes an integer. */
  public void writeLong(long value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putLong(value);
  }

  /** Writes a number, bit for bit. */
  public void writeDouble(double value) throws IOException {
    writeLong(Double.doubleToRawLongBits(value));
  }

  /** Writes the length, then the numbers. */
  public void writeDoubles(double[] values) throws IOException {
    writeLong(values.length);
    for (double value : values) {
      writeDouble(value);
    }
  }

  /** Writes whole words that are already encoded. */
  public void writeBytes(byte[] bytes, int count) throws IOException {
    flush();
    drain(ByteBuffer.wrap(bytes, 0, count));
  }

  /** Writes what is buffered, and returns the CRC-32C of everything written. */
  public int finish() throws IOException {
    flush();
    return (int) checksum.getValue();
  }

  private void flush() throws IOException {
    drain(buffer.flip());
    buffer.clear();
  }

  private void drain(ByteBuffer bytes) throws IOException {
    checksum.update(bytes.duplicate());
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }
}
