#pragma once

#include <algorithm>
#include <cmath>

#include "kernels/dense_kernels.h"
#include "kernels/float_kernels.h"

// What the plain twins share. They are each kernel's specification and test oracle.

namespace qqn::plain {

/// Where one variable may go in this iteration.
struct Freedom {
  double p;
  bool free;
  double lower;  // the box, cut down to the orthant
  double upper;
};

Freedom freedom(Point at, const Limits& limits, int i);
/// Accumulates, for variable i, the Measures that do not depend on the pair.
void measureStep(Point from, Point to, const Limits& limits, int i, double s, double* measures);
/// Accumulates the pair's sums, for the s and y of one variable.
void measurePair(double s, double y, double p, double diagonal, double* measures);
/// `least` is a floor under keep + a - b.
double updatedDiagonal(double old, double s, double y, const DiagonalUpdate& update,
                       double least = -HUGE_VAL);

inline void raise(double& largest, double value) { largest = std::max(largest, std::abs(value)); }

template <class T>
double entry(const Columns& columns, int column, int i) {
  return static_cast<const T*>(columns.at[column])[columns.offset + i];
}

extern const DenseKernels kDense;
extern const FloatKernels kFloats;

}  // namespace qqn::plain
