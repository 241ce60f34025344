package io.qqn.twin;

import io.qqn.engine.WireReader;
import io.qqn.engine.WireWriter;
import java.io.IOException;

/**
 * Saves or restores state. Each method takes the present value and returns the value to go on with,
 * so one description of a part serves both ways. The order of the calls is the checkpoint format.
 */
interface Archive {
  /** A restored number may be anything, NaN included. */
  double number(double value) throws IOException;

  long integer(long value, long least, long most) throws IOException;

  default boolean restores() {
    return false;
  }

  default int upTo(int value, int most) throws IOException {
    return (int) integer(value, 0, most);
  }

  default long counter(long value) throws IOException {
    return integer(value, 0, Long.MAX_VALUE / 2);
  }

  default boolean flag(boolean value) throws IOException {
    return upTo(value ? 1 : 0, 1) == 1;
  }

  default double[] vector(double[] values) throws IOException {
    double[] visited = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      visited[i] = number(values[i]);
    }
    return visited;
  }

  static Archive saving(WireWriter out) {
    return new Archive() {
      @Override
      public double number(double value) throws IOException {
        out.writeDouble(value);
        return value;
      }

      @Override
      public long integer(long value, long least, long most) throws IOException {
        out.writeLong(value);
        return value;
      }
    };
  }

  static Archive restoring(WireReader in) {
    return new Archive() {
      @Override
      public boolean restores() {
        return true;
      }

      @Override
      public double number(double value) throws IOException {
        return in.readDouble();
      }

      @Override
      public long integer(long value, long least, long most) throws IOException {
        return in.readLong(least, most);
      }
    };
  }
}
