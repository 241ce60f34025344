package io.qqn.learn.internal.train;

/** The settings of a run on mini-batches. */
public record BatchPlan(Kind kind, int size, long seed, long maxPasses, double gradientTolerance) {
  /** How batches are drawn and corrected. The names are part of a checkpoint's fingerprint. */
  public enum Kind {
    PLAIN,
    SVRG,
    SAGA,
    GROWING
  }
}
