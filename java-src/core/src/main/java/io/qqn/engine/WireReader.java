package io.qqn.engine;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads what a {@link WireWriter} wrote. No length is believed beyond what the file holds. */
public final class WireReader {
  private final InputStream in;
  private final ByteBuffer word = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
  private long remaining;
  private boolean padded;

  /** Reads a body of {@code length} bytes from a buffered stream. */
  public WireReader(InputStream in, long length) {
    this.in = in;
    this.remaining = length;
  }

  /** Returns the bytes not yet read. */
  public long remaining() {
    return remaining;
  }

  /** Hands the next bytes to a reader that, if padded, reads words past its end as 0. */
  public WireReader part(long length, boolean padded) {
    WireReader part = new WireReader(in, length);
    part.padded = padded;
    remaining -= length;
    return part;
  }

  /** Passes over the bytes not yet read. */
  public void skipRest() throws IOException {
    in.skipNBytes(remaining);
    remaining = 0;
  }

  public long readLong() throws IOException {
    return padded && remaining == 0 ? 0 : readWord();
  }

  private long readWord() throws IOException {
    readBytes(word.array(), 8);
    return word.getLong(0);
  }

  /** Reads an integer that must lie in a range. */
  public long readLong(long least, long most) throws IOException {
    long value = readLong();
    if (value < least || value > most) {
      throw new IOException("it holds " + value + " where " + least + " to " + most + " belongs");
    }
    return value;
  }

  /** Reads an integer that must lie in a range. */
  public int readInt(int least, int most) throws IOException {
    return (int) readLong(least, most);
  }

  /** Reads 1 or 0. */
  public boolean readFlag() throws IOException {
    return readLong(0, 1) == 1;
  }

  public double readDouble() throws IOException {
    return Double.longBitsToDouble(readLong());
  }

  /** Reads an array of at most {@code most} numbers. */
  public double[] readDoubles(int most) throws IOException {
    return fill(new double[readInt(0, (int) Math.min(most, remaining / 8))]);
  }

  /** Reads an array that must be as long as {@code values}, into it. */
  public void readDoubles(double[] values) throws IOException {
    readInt(values.length, values.length);
    fill(values);
  }

  /** Reads encoded words. */
  public void readBytes(byte[] bytes, int count) throws IOException {
    if (count > remaining || in.readNBytes(bytes, 0, count) < count) {
      throw new IOException("its contents end early");
    }
    remaining -= count;
  }

  private double[] fill(double[] values) throws IOException {
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.longBitsToDouble(readWord());
    }
    return values;
  }
}
