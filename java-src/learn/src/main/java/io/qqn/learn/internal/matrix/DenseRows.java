package io.qqn.learn.internal.matrix;

import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Dense rows in slabs, so that the matrix grows without copying and may pass 2 GiB. */
public record DenseRows(List<DoubleBuffer> slabs, int slabRows, int count, int width)
    implements Rows {
  /** A view of a row-major array. */
  public static DenseRows wrap(double[] values, int width) {
    int count = values.length / width;
    return new DenseRows(List.of(DoubleBuffer.wrap(values)), count, count, width);
  }

  @Override
  public long entries() {
    return (long) count * width;
  }

  @Override
  public void forEach(int row, EntryVisitor visitor) {
    DoubleBuffer slab = slab(row);
    int offset = offset(row);
    for (int column = 0; column < width; column++) {
      visitor.visit(column, slab.get(offset + column));
    }
  }

  public void copy(int row, double[] target, int at) {
    slab(row).get(offset(row), target, at, width);
  }

  public void copy(int row, DoubleBuffer target, int at) {
    target.put(at, slab(row), offset(row), width);
  }

  /** The rows in place, if they lie one after another off the heap. */
  public @Nullable DoubleBuffer view(int[] rows, int size) {
    int first = rows[0];
    for (int i = 1; i < size; i++) {
      if (rows[i] != first + i) {
        return null;
      }
    }
    boolean inOneSlab = first % slabRows + size <= slabRows;
    return inOneSlab && slab(first).isDirect()
        ? slab(first).slice(offset(first), size * width)
        : null;
  }

  private DoubleBuffer slab(int row) {
    return slabs.get(row / slabRows);
  }

  private int offset(int row) {
    return row % slabRows * width;
  }

  private Object writeReplace() {
    double[] values = new double[Math.toIntExact(entries())];
    for (int row = 0; row < count; row++) {
      copy(row, values, row * width);
    }
    return new Serialized(values, width);
  }

  /** Buffers cannot be serialized, so the rows travel as one array. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Serialized(double[] values, int width) implements Serializable {
    private Object readResolve() {
      return wrap(values, width);
    }
  }

  /** Collects rows off the heap. Memory is taken as rows arrive, never on a header's word. */
  public static final class Builder {
    private static final int SLAB_VALUES = 1 << 21;
    private static final int MOST_SLAB_ROWS = 1 << 13;

    private final List<DoubleBuffer> slabs = new ArrayList<>();
    private final int width;
    private final int slabRows;
    private int count;

    public Builder(int width, int mostRows) {
      this.width = width;
      slabRows = Math.max(1, Math.min(Math.min(mostRows, MOST_SLAB_ROWS), SLAB_VALUES / width));
    }

    public void add(double[] row) {
      if (count % slabRows == 0) {
        slabs.add(OffHeap.doubles(slabRows * width));
      }
      slabs.get(count / slabRows).put(count % slabRows * width, row);
      count++;
    }

    public DenseRows build() {
      return new DenseRows(List.copyOf(slabs), slabRows, count, width);
    }
  }
}
