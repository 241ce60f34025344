package io.qqn.learn.internal.network;

/**
 * The products of one matrix of weights W with a block of input rows X. Scores and deltas are
 * row-major, with one row for each row of the block. For one thread at a time.
 */
interface Layer {
  /** Starts a series of blocks at the parameters x. */
  void begin(double[] x, double[] gradient);

  /** Sets scores = XW, where X is the first {@code size} of the listed rows. */
  void forward(int[] rows, int size, double[] scores);

  /** Adds Xᵀ·deltas to the gradient, for the block last passed forward, which is still cached. */
  void backward(int[] rows, int size, double[] deltas);

  /** Ends the series. Only now is the gradient complete. */
  default void end(double[] gradient) {}

  /** A layer on dense inputs, which may be the outputs of another. */
  interface Dense extends Layer {
    /** Sets inputDeltas = deltas·Wᵀ, for the deltas last passed backward. */
    void propagate(int size, double[] deltas, double[] inputDeltas);
  }
}
