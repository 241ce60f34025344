#pragma once

#include "kernels/kernels.h"

// The kernels of the dense model H = A + M'(gamma D)M.

namespace qqn {

/// Every vector and column has `stride` entries: n rounded up to a multiple of 8. The padding is 1
/// in the diagonal and 0 elsewhere.
struct DenseState {
  int n;
  int stride;
  double* a;  // by columns
  double* m;
  double* diagonal;
  double* free;  // 1 for the variables that H moves, 0 for the held ones
  double* s;
  double* y;
  double* p;
  double* side;  // +1 where a variable was freed, -1 where it became held
  double* ap;    // Ap
  double* mp;    // M'DMp
  double* work;  // three vectors
};

/// With u = s * `factor`: M <- M - (My)u' and A <- A - (Ay)u' - u(Ay)' + (y'Ay + `own`) uu'.
struct DenseUpdate {
  double factor;
  double own;
  double up;  // u'p
};

struct DenseKernels {
  /// Writes s, y and p, and with limits `side`. Sets each Measure but kLargestY and kFree. y and
  /// the pair's sums are on the variables that are `free`, which the step has moved.
  void (*measure)(const DenseState& state, Point from, Point to, const Limits& limits,
                  double* measures);
  /// Updates the diagonal by s and y, and returns the new y'Dy.
  double (*rescale)(const DenseState& state, const DiagonalUpdate& update);
  /// Updates the matrices by s and y unless `update` is null, then writes `ap` and `mp`.
  void (*multiply)(const DenseState& state, const DenseUpdate* update);
  /// Writes d = -(ap + gamma mp), and returns p'd. Unless x is null, also writes x + d to `trial`.
  double (*aim)(const DenseState& state, double gamma, const double* x, double* d, double* trial);
};

}  // namespace qqn
