package io.qqn.fit.internal.lagrangian;

import io.qqn.fit.internal.Ending;

/** Where a constrained run ended. */
@SuppressWarnings("ArrayRecordComponent") // never modified or compared
public record Conclusion(
    Ending ending,
    boolean infeasible,
    double[] x,
    double value,
    double violation,
    double[] multipliers,
    long evaluations,
    long iterations) {}
