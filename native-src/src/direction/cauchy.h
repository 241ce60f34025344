#pragma once

#include "direction/quasi_newton.h"

namespace qqn {

/// The model behind the Cauchy leg uses this many of the newest pairs: its cost grows with their
/// square.
constexpr int kModelPairs = 10;
constexpr int kModelTotals = 2 * (kModelPairs + 1) * (kModelPairs + 1);

/// min(1, p'v / v'Bv) for v = H0 p and B = H^-1: where the model is lowest along -v.
double cauchyShare(Space& space, const QuasiNewton& model, Point at);

}  // namespace qqn
