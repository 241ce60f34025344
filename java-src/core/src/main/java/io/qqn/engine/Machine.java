package io.qqn.engine;

import java.io.IOException;

/**
 * An engine's ask/tell state machine. It has the shape of the C interface in {@code qqn.h}, whose
 * constants name its options, vectors, events, facts and statuses. Budgets, the clock, listeners
 * and restarts are the facade's business.
 */
public interface Machine {
  /** The first word of an image: the letters QQNCORE. */
  long SIGNATURE = 0x45524f434e5151L;

  /** Sets a {@code qqn_option}; after {@link #prepare}, a stopping rule only. */
  void set(int option, double value);

  /** Copies a {@code qqn_vector}: n values, one for all variables alike, or none to clear it. */
  void setVector(int vector, double[] values);

  /** Allocates what the engine needs, and borrows the slots. */
  void prepare(Slots slots);

  /** Starts from the point in slot 0, and returns an event. */
  int start(boolean warm);

  /** Takes the value at the pending event's slot, and returns the next event. */
  int tell(double value);

  /** Ends the run with a {@code qqn_status}, unless it has ended, and returns the event. */
  int stop(int status);

  /** Returns a {@code qqn_fact}. */
  double get(int fact);

  /** Multiplies the vector, in place, by the inverse-Hessian estimate. */
  void applyInverseHessian(double[] vector);

  /** Writes the run's image, which docs/formats.md describes. */
  void save(WireWriter out) throws IOException;

  /** Reads an image of any version into a prepared machine, and returns the pending event. */
  int restore(WireReader in) throws IOException;

  /** Frees the engine's memory. Safe at any time, from any thread, and more than once. */
  void close();
}
