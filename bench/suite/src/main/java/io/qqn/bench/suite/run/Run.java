package io.qqn.bench.suite.run;

import io.qqn.bench.suite.problem.Problem;

/**
 * The outcome of one optimizer on one problem from one start.
 *
 * @param problem the problem
 * @param optimizer the optimizer's name
 * @param number which start it had
 * @param success whether it met the problem's goal within the budget
 * @param evaluations the calls of the objective until success, or until it ended
 * @param value the lowest value seen; +∞ if none was finite
 */
public record Run(
    Problem problem,
    String optimizer,
    int number,
    boolean success,
    int evaluations,
    double value) {}
