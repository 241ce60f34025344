package io.qqn.engine;

import io.qqn.bindings.QqnCore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A native solver's address, lent to one call at a time. Closing it during a call puts off the
 * freeing until that call returns. Running it closes it, so it can be a cleaner's action.
 */
final class Handle implements Runnable {
  private static final int BUSY = 1;
  private static final int CLOSED = 2;

  /**
   * Busy with a call that runs none of the caller's code, for which a closer can therefore wait.
   */
  private static final int BRIEFLY_BUSY = 4;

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
    return enter(BUSY);
  }

  void leave() {
    if (state.getAndAdd(-BUSY) != BUSY) {
      free();
    }
  }

  /** As {@link #enter}, but saves a locked instruction. Needs a {@link #leaveBriefly}. */
  long enterBriefly() {
    return enter(BRIEFLY_BUSY);
  }

  void leaveBriefly() {
    state.setRelease(0);
  }

  private long enter(int how) {
    int was = state.compareAndExchange(0, how);
    if (was != 0) {
      throw new IllegalStateException(
          (was & CLOSED) == 0 ? "the solver is in use by another thread" : "the solver is closed");
    }
    return address;
  }

  @Override
  public void run() {
    int was = state.get();
    while (was == BRIEFLY_BUSY || !state.compareAndSet(was, was | CLOSED)) {
      LockSupport.parkNanos(10_000);
      was = state.get();
    }
    if (was == 0) {
      free();
    }
  }

  private void free() {
    QqnCore.qqn_destroy(address);
    borrowed = null;
  }
}
