package io.qqn.bench.speed;

import java.util.List;
import java.util.Locale;

/** A part of the benchmark that can be run by name. */
enum Part {
  SOLUTION,
  LONG,
  COSTLY,
  MEMORY,
  SWEEP,
  BOUNDS,
  LATENCY,
  SOFTMAX,
  FLOAT,
  /** {@link #SOLUTION} below 1,000 variables. */
  SMALL,
  /** {@link #SOLUTION} from 1,000 variables on. */
  SOLVE,
  SOAK,
  HUGE,
  L1;

  /** What runs when no part is named. */
  static final List<Part> STANDARD =
      List.of(SOLUTION, LONG, COSTLY, MEMORY, SWEEP, BOUNDS, LATENCY, SOFTMAX, FLOAT);

  /** The checks that run only when named. */
  static final List<Part> FURTHER = List.of(SOAK, HUGE, L1);

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
