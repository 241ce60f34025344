package io.qqn.bench.speed;

import java.util.List;
import java.util.Locale;

/** A part of the benchmark that can be run by name. */
enum Part {
  SWEEP,
  BOUNDS,
  SOLVE,
  SMALL,
  LATENCY,
  SOFTMAX,
  FLOAT,
  SOAK,
  HUGE,
  L1;

  /** What runs when no part is named. */
  static final List<Part> STANDARD = List.of(SWEEP, BOUNDS, SOLVE, SMALL, LATENCY, SOFTMAX, FLOAT);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
