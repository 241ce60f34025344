package io.qqn.fit.internal.lagrangian;

import io.qqn.Objective;
import io.qqn.fit.Constrained;

/** One constraint or a block of them: c(x) = 0 for an equality, and otherwise c(x) ≤ 0. */
public sealed interface Constraint {
  boolean equality();

  int count();

  /** A constraint that gives its gradient with its value. */
  record Single(boolean equality, Objective function) implements Constraint {
    @Override
    public int count() {
      return 1;
    }
  }

  /** Constraints whose gradients are known only in weighted sums. */
  record Block(
      boolean equality, int count, Constrained.Values values, Constrained.TransposedProduct product)
      implements Constraint {}
}
