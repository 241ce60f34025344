package io.qqn.bench.speed.race;

import java.util.Locale;

/** A solver with its settings. All keep 10 pairs. */
public enum Contender {
  /** Buffers, one thread. */
  QQN_1("QQN, 1 thread"),
  /** Buffers, two threads. */
  QQN_2("QQN, 2 threads"),
  /** Buffers, two threads, history in floats. */
  QQN_FLOAT("QQN, 2 threads, float history"),
  /** Buffers, one thread, AVX2 on a machine that has AVX-512. */
  QQN_AVX2("QQN, 1 thread, AVX2"),
  /** Buffers, one thread, the OpenBLAS back end. */
  QQN_OPENBLAS("QQN, 1 thread, OpenBLAS"),
  /** Buffers, default threads, a reused solver. */
  QQN_BUFFERS("QQN, buffers"),
  /** Arrays, default threads, a reused solver. Copying to and from the arrays is solver time. */
  QQN_ARRAYS("QQN, arrays"),
  /** {@code Qqn.minimize} on arrays. */
  QQN_ONE_SHOT("QQN, one-shot"),
  /** {@code Qqn.minimize} from two threads at once. */
  QQN_TWO_CALLERS("QQN, one-shot, 2 callers"),
  /** No solver: only the memory traffic of a default iteration, on one thread. */
  FLOOR("Streaming floor"),
  /** Called from C++. */
  LBFGSPP("LBFGS++"),
  /** Called from C++. */
  LIBLBFGS("liblbfgs"),
  /** Called from Java. */
  BREEZE("Breeze"),
  /** L-BFGS-B, called from Python. */
  SCIPY("SciPy");

  /** The number of correction pairs. */
  public static final int MEMORY = 10;

  private final String label;

  Contender(String label) {
    this.label = label;
  }

  /** The name in tables. */
  public String label() {
    return label;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
