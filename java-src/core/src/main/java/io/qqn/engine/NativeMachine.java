package io.qqn.engine;

import io.qqn.bindings.QqnCore;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.LongToIntFunction;
import org.jspecify.annotations.Nullable;

/** The C++ core. */
public final class NativeMachine implements Machine {
  private static final int PIECE_BYTES = 1 << 20;

  /** An image's signature, version and length. */
  private static final int HEADER_BYTES = 24;

  private final Handle handle;
  private final Cleaner.@Nullable Cleanable cleanable;

  /** Started only when a solver first needs it. */
  private static final class Janitor {
    static final Cleaner CLEANER = Cleaner.create();
  }

  /** Creates a core for n variables. Freeing one that may never be closed costs a global lock. */
  public NativeMachine(int n, boolean mayBeAbandoned) {
    long address = QqnCore.qqn_create(n);
    if (address == 0) {
      throw new OutOfMemoryError("no native memory for a solver");
    }
    handle = new Handle(address);
    cleanable = mayBeAbandoned ? Janitor.CLEANER.register(this, handle) : null;
  }

  /** Runs the history products on OpenBLAS. */
  public void useOpenBlas() {
    long dgemv;
    try {
      dgemv = OpenBlas.dgemvAddress();
    } catch (LinkageError e) {
      throw new IllegalStateException(
          "backend(OPENBLAS) needs org.bytedeco:openblas and its jar for this platform: " + e, e);
    }
    call(solver -> QqnCore.qqn_set_blas(solver, dgemv));
  }

  @Override
  public void set(int option, double value) {
    long solver = handle.enter();
    try {
      checked(solver, QqnCore.qqn_set(solver, option, value));
    } finally {
      leave();
    }
  }

  @Override
  public void setVector(int vector, double[] values) {
    call(solver -> QqnCore.qqn_set_vector(solver, vector, values, values.length));
  }

  @Override
  public void prepare(Slots slots) {
    handle.keep(slots);
    call(
        solver ->
            QqnCore.qqn_prepare(
                solver, slots.point(0), slots.gradient(0), slots.point(1), slots.gradient(1)));
  }

  @Override
  public int start(boolean warm) {
    long solver = handle.enterBriefly();
    try {
      return checked(solver, warm ? QqnCore.qqn_warm_start(solver) : QqnCore.qqn_start(solver));
    } finally {
      leaveBriefly();
    }
  }

  @Override
  public int tell(double value) {
    long solver = handle.enterBriefly();
    try {
      return checked(solver, QqnCore.qqn_tell(solver, value));
    } finally {
      leaveBriefly();
    }
  }

  @Override
  public int stop(int status) {
    long solver = handle.enter();
    try {
      return checked(solver, QqnCore.qqn_stop(solver, status));
    } finally {
      leave();
    }
  }

  @Override
  public double get(int fact) {
    long solver = handle.enterBriefly();
    try {
      return QqnCore.qqn_get(solver, fact);
    } finally {
      leaveBriefly();
    }
  }

  @Override
  public void applyInverseHessian(double[] vector) {
    call(solver -> QqnCore.qqn_apply_inverse_hessian(solver, vector));
  }

  @Override
  public void save(WireWriter out) throws IOException {
    long solver = handle.enter();
    try {
      byte[] header = new byte[HEADER_BYTES];
      checked(solver, QqnCore.qqn_checkpoint_read(solver, 0, header, HEADER_BYTES));
      long size = wordsOf(header).getLong(16); // the rest is padding
      byte[] piece = new byte[(int) Math.min(size, PIECE_BYTES)];
      for (long offset = 0; offset < size; offset += piece.length) {
        int count = (int) Math.min(piece.length, size - offset);
        checked(solver, QqnCore.qqn_checkpoint_read(solver, offset, piece, count));
        out.writeBytes(piece, count);
      }
    } finally {
      leave();
    }
  }

  @Override
  public int restore(WireReader in) throws IOException {
    long solver = handle.enter();
    try {
      long first = in.readLong();
      boolean sized = first != SIGNATURE; // version 1 has its size in front
      byte[] piece = new byte[HEADER_BYTES];
      wordsOf(piece)
          .putLong(sized ? in.readLong() : first)
          .putLong(in.readLong())
          .putLong(in.readLong());
      long size = sized ? first : wordsOf(piece).getLong(16);
      if (size <= HEADER_BYTES || size % 8 != 0 || size - HEADER_BYTES > in.remaining()) {
        throw new IOException("its image has an impossible size, " + size);
      }
      write(solver, 0, piece, HEADER_BYTES);
      piece = new byte[(int) Math.min(size, PIECE_BYTES)];
      for (long offset = HEADER_BYTES; offset < size; offset += piece.length) {
        int count = (int) Math.min(piece.length, size - offset);
        in.readBytes(piece, count);
        write(solver, offset, piece, count);
      }
      return checked(solver, QqnCore.qqn_pending(solver));
    } finally {
      leave();
    }
  }

  private static void write(long solver, long offset, byte[] piece, int count) throws IOException {
    if (QqnCore.qqn_checkpoint_write(solver, offset, piece, count) != QqnCore.QQN_OK) {
      throw new IOException(QqnCore.qqn_last_error(solver));
    }
  }

  private static ByteBuffer wordsOf(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  @Override
  public void close() {
    if (cleanable == null) {
      handle.run();
    } else {
      cleanable.clean();
    }
  }

  private int call(LongToIntFunction function) {
    long solver = handle.enter();
    try {
      return checked(solver, function.applyAsInt(solver));
    } finally {
      leave();
    }
  }

  @SuppressWarnings("ReachabilityFenceUsage") // every caller is a finally block
  private void leave() {
    handle.leave();
    Reference.reachabilityFence(this);
  }

  @SuppressWarnings("ReachabilityFenceUsage") // every caller is a finally block
  private void leaveBriefly() {
    handle.leaveBriefly();
    Reference.reachabilityFence(this);
  }

  private static int checked(long solver, int code) {
    if (code >= 0) {
      return code;
    }
    String message = QqnCore.qqn_last_error(solver);
    switch (code) {
      case QqnCore.QQN_BAD_STATE -> throw new IllegalStateException(message);
      case QqnCore.QQN_NO_MEMORY -> throw new OutOfMemoryError(message);
      default -> throw new IllegalArgumentException(message);
    }
  }
}
