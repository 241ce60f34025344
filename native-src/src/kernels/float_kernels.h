#pragma once

#include "kernels/kernels.h"

// The kernels of the float sweeps.
//
// A float vector stands for itself times a power of two, its unit. It is padded to a multiple of
// kFloatPadding entries, with 1 in the diagonal and 0 elsewhere, and the kernels that see only
// floats work on the padding too. With limits, a variable that is held has p = -0 at the trial and
// a negative diagonal entry at the iterate.

namespace qqn {

constexpr int kFloatPadding = 16;
/// A smaller keep + a - b in the diagonal's update would be mostly rounding, and counts as this.
constexpr float kLeastDivisor = 1e-6F;

/// A step, the change of the gradient over it, and the projected gradient at its end.
struct FloatStep {
  float* s;
  float* y;
  float* p;
};

struct FloatUnits {
  double s;
  double y;
  double p;
};

/// The totals of the second sweep.
enum Second : int {
  kNewYDy,
  kPr,
  kLargestR,  // maxima, up to kYr
  kLargestD,
  kLargestInverseD,
  kYr  // one for each pair
};

/// out = scale * in + sum of coefficient * column
struct FloatCombination {
  const float* coefficients;
  const float* in;
  float scale;
  float* out;
};

struct FloatKernels {
  /// Writes s, y and p. Accumulates kPredicted, kRemaining, kPenalty and the maxima.
  void (*narrow)(int size, Point from, Point to, const Limits& limits, const FloatUnits& units,
                 const FloatStep& step, double* measures);
  /// Accumulates the pair's sums, in its units. Unless `side` is null there are limits: it then
  /// writes that and `freeY` as Kernels::measure does, and counts kChanged and kFree.
  void (*weigh)(int size, const FloatStep& step, const float* diagonal, float* freeY, float* side,
                double* measures);
  /// Adds each column'u to `uSums` and each column'v to `vSums`.
  void (*dots)(int size, const Columns& columns, const float* u, const float* v, double* uSums,
               double* vSums);
  /// Those three in one pass, with u = p and v = y, where there are no limits and s is already
  /// written. It reads no point, and so leaves kLargestScaledP alone.
  void (*observe)(int size, const double* fromG, const double* toG, const FloatUnits& units,
                  const FloatStep& step, const float* diagonal, const Columns& columns,
                  double* measures, double* pSums, double* ySums);
  /// Updates the diagonal, whose `keep` must be 1, and marks the held variables in it. Then turns p
  /// into r: p plus the columns' combination, times the diagonal of the free variables. Accumulates
  /// each Second. Needs a column, as do the next two.
  void (*learn)(int size, const FloatStep& step, bool limited, const DiagonalUpdate& update,
                float* diagonal, const Columns& columns, const float* coefficients, double* totals);
  /// Writes trial = x + unit * the combination, and in `out` the step that this really is.
  void (*aim)(int size, const Columns& columns, const FloatCombination& combination, double unit,
              const double* x, double* trial);
  /// Kernels::advance for the step unit * the combination, whose `out` is not used.
  double (*aimWithin)(int size, const Columns& columns, const FloatCombination& combination,
                      double unit, Point at, const Limits& limits, double* step, double* trial);
  /// out = unit * in, or its magnitude.
  void (*widen)(int size, const float* in, double unit, bool magnitude, double* out);
};

}  // namespace qqn
