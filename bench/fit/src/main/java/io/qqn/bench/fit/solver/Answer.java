package io.qqn.bench.fit.solver;

import java.util.Optional;

/**
 * What a solver reports.
 *
 * @param x where it stopped
 * @param converged whether it claims a solution
 * @param standardErrors of a fit, if the solver gives them
 */
@SuppressWarnings("ArrayRecordComponent") // Answers are never compared.
public record Answer(double[] x, boolean converged, Optional<double[]> standardErrors) {
  Answer(double[] x, boolean converged) {
    this(x, converged, Optional.empty());
  }
}
