package io.qqn.engine;

import io.qqn.bindings.QqnCore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A native solver's address, lent to one call at a time. Closing it during a call puts off the
 * freeing until that call returns. Running it closes it, so it can be a cleaner's action.
 */
final class Handle implements Runnable {
  private static final int BUSY = 1;
  private static final int CLOSED = 2;

  private final long address;
  private final AtomicInteger state = new AtomicInteger();

  @SuppressWarnings("UnusedVariable") // keeps alive the buffers that the core has borrowed
  private @Nullable Slots borrowed;

  Handle(long address) {
    this.address = address;
  }

  void keep(Slots slots) {
    borrowed = slots;
  }

  /** Returns the address. Every call needs a {@link #leave}. */
  long enter() {
    int was = state.compareAndExchange(0, BUSY);
    if (was != 0) {
      throw new IllegalStateException(
          was == BUSY ? "the solver is in use by another thread" : "the solver is closed");
    }
    return address;
  }

  void leave() {
    if (state.getAndAdd(-BUSY) != BUSY) {
      free();
    }
  }

  @Override
  public void run() {
    if (state.getAndUpdate(was -> was | CLOSED) == 0) {
      free();
    }
  }

  private void free() {
    QqnCore.qqn_destroy(address);
    borrowed = null;
  }
}
