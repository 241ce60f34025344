package io.qqn.learn;

import io.qqn.Options;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * QQN on batches of rows, for any {@link RowMean}. Immutable.
 *
 * <p>Each step is one QQN iteration whose search and correction pair see one batch. A term λ/2·‖x −
 * xₖ‖² keeps the step from fitting that batch alone. λ adapts, so there is no learning rate. After
 * each epoch all rows are evaluated, to test for convergence and to undo an epoch that made things
 * worse. The same seed gives the same bits.
 */
public final class MiniBatch {
  enum Kind {
    PLAIN,
    SVRG,
    SAGA,
    GROWING
  }

  private final Kind kind;
  private final int size;
  private final long seed;
  private final long maxPasses;
  private final double gradientTolerance;

  private MiniBatch(Kind kind, int size, long seed, long maxPasses, double gradientTolerance) {
    this.kind = kind;
    this.size = size;
    this.seed = seed;
    this.maxPasses = maxPasses;
    this.gradientTolerance = gradientTolerance;
  }

  private static MiniBatch of(Kind kind, int size) {
    return new MiniBatch(kind, Checks.atLeast("batchSize", size, 2), 0, 1000, 1e-6);
  }

  /** Each batch as it is. Quick at first, but noise keeps it from the exact minimum. */
  public static MiniBatch plain(int batchSize) {
    return of(Kind.PLAIN, batchSize);
  }

  /** Corrects each batch by its error at the epoch's start (Johnson and Zhang's SVRG). */
  public static MiniBatch svrg(int batchSize) {
    return of(Kind.SVRG, batchSize);
  }

  /**
   * Corrects each batch by the gradients last seen for all batches (SAGA, by Defazio, Bach and
   * Lacoste-Julien). It stores one gradient for each batch.
   */
  public static MiniBatch saga(int batchSize) {
    return of(Kind.SAGA, batchSize);
  }

  /** Enlarges the batch whenever noise dominates its gradient, until it is all the rows. */
  public static MiniBatch growing(int firstBatchSize) {
    return of(Kind.GROWING, firstBatchSize);
  }

  /** Seeds the order of the rows. The default is 0. */
  public MiniBatch seed(long seed) {
    return new MiniBatch(kind, size, seed, maxPasses, gradientTolerance);
  }

  /** Sets the most passes over the data, 1,000 by default. Every evaluated row counts. */
  public MiniBatch maxPasses(long passes) {
    return new MiniBatch(
        kind, size, seed, Checks.atLeast("maxPasses", passes, 1), gradientTolerance);
  }

  /**
   * Converged when the largest entry of the projected gradient over all rows is at most this. The
   * default is 1e-6.
   */
  public MiniBatch gradientTolerance(double tolerance) {
    return new MiniBatch(
        kind, size, seed, maxPasses, Checks.nonNegative("gradientTolerance", tolerance));
  }

  /** Minimizes from the start, which is not modified, with default options. */
  public Fit minimize(RowMean objective, double[] start) {
    return minimize(objective, start, Options.defaults(), (passes, value) -> true);
  }

  /**
   * Minimizes from the start, which is not modified.
   *
   * @param options the method, engine, memory, bounds and L1; when to stop is this class's matter
   */
  public Fit minimize(RowMean objective, double[] start, Options options, Monitor monitor) {
    Objects.requireNonNull(monitor, "monitor");
    try {
      return new MiniBatchRun(this, objective, monitor, Checkpoint.NONE).minimize(start, options);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Kind kind() {
    return kind;
  }

  int size() {
    return size;
  }

  long seed() {
    return seed;
  }

  long maxPasses() {
    return maxPasses;
  }

  double gradientTolerance() {
    return gradientTolerance;
  }

  /** What a run must share with a checkpoint to go on from it. */
  List<Object> identity() {
    return List.of(kind, size, seed);
  }
}
