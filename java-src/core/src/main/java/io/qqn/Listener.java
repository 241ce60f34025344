package io.qqn;

/**
 * Watches a run.
 *
 * <pre>{@code
 * Listener untilSmall = iteration -> iteration.value() > 1e-3;
 * Qqn.minimize(objective, start, Options.builder().listener(untilSmall).build());
 * }</pre>
 */
@FunctionalInterface
public interface Listener {
  /**
   * Called after each iteration, on the thread that runs the solver. It may call {@link
   * Solver#save}. An exception thrown here reaches the caller of the solver unchanged.
   *
   * @param iteration valid during the call only
   * @return whether to go on; false ends the run as {@link Status#STOPPED}
   */
  boolean onIteration(Iteration iteration);
}
