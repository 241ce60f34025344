package io.qqn.engine;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;

/** Writes a checkpoint's body as 8-byte little-endian words, and keeps their checksum. */
public final class WireWriter {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C checksum = new CRC32C();
  private long drained;

  /** Writes to a stream, which it neither flushes nor closes. */
  public WireWriter(OutputStream out) {
    this.out = out;
  }

  /** Returns the bytes written so far. */
  public long length() {
    return drained + buffer.position();
  }

  public void writeLong(long value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putLong(value);
  }

  /** Writes 1 or 0. */
  public void writeFlag(boolean value) throws IOException {
    writeLong(value ? 1 : 0);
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
    drain(bytes, count);
  }

  /** Writes what is buffered, and returns the CRC-32C of everything written. */
  public int finish() throws IOException {
    flush();
    return (int) checksum.getValue();
  }

  private void flush() throws IOException {
    drain(buffer.array(), buffer.position());
    buffer.clear();
  }

  private void drain(byte[] bytes, int count) throws IOException {
    checksum.update(bytes, 0, count);
    out.write(bytes, 0, count);
    drained += count;
  }
}
