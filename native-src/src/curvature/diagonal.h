#pragma once

#include "curvature/curvature.h"

// What the models share about D, the diagonal of H0.

namespace qqn {

/// Writes the D of a model without pairs. `scratch` has room for n entries.
void guessDiagonal(Space& space, const Problem& problem, Point at, Guess guess, double* scratch,
                   double* diagonal);

/// Curvature::cauchyShare, for the step d.
double estimateCauchyShare(Space& space, Point at, const double* v, const double* d, double gamma,
                           const double* diagonal);

}  // namespace qqn
