#pragma once

#include <cstdint>

// The arithmetic of the sweeps. Each kernel works on one block of at most kBlock variables, and a
// sweep runs several on a block while it is in cache, so it passes over memory once. The plain
// twins are the specification of every kernel.
//
// This header is compiled for every instruction set, so it must define no function.

namespace qqn {

constexpr int kBlock = 1024;

struct Point {
  const double* x;
  const double* g;
};

/// Bounds and L1 weights: all three, or all null.
struct Limits {
  const double* lower;
  const double* upper;
  const double* weight;
};

/// Vectors of doubles or floats, read from entry `offset` on.
struct Columns {
  const void* const* at;
  int count;
  int64_t offset;
  bool far = true;  // whether to prefetch, which in cache only costs time
};

/// What `measure` accumulates about the step s from one point to another. p is the projected
/// pseudo-gradient at the new point and y the change of the smooth gradient.
enum Measure : int {
  kPredicted,  // slope of f + L1 along s at the old point, times |s|
  kRemaining,  // the same at the new point; not finite if the new gradient is not
  kSy,         // s'y, s'D^-1 s, y'Dy and s'p, over the variables free at the new point
  kSDs,
  kYDy,
  kSp,
  kAbsoluteSy,  // the sum of |s y|
  kPenalty,     // the L1 term at the new point; this and the next two need limits
  kChanged,     // variables that were freed or became held
  kFree,        // variables that are free
  kMeasureSums,
  kLargestP = kMeasureSums,  // maxima from here on
  kLargestScaledP,           // of |p| max(1, |x|)
  kLargestS,
  kLargestY,
  kMeasures
};

constexpr double kMostGrowth = 1.5;

/// How a pair changes the diagonal, on the free variables' s and y. With a = y^2 D gain and
/// b = s^2 / D loss, D becomes D / (keep + a - b) where that is positive and finite, times
/// sqrt((1 - share + share count b / keep) / (1 - share + share count a / keep)), with the
/// ratio cut to kMostGrowth.
struct DiagonalUpdate {
  double keep = 1;
  double gain = 0;
  double loss = 0;
  double share = 0;
  double count = 0;
};

/// Where `store` writes a pair.
struct PairUpdate {
  void* s;
  void* y;
  double sFactor;  // applied before a pair is narrowed to float
  double yFactor;
  DiagonalUpdate diagonal;
};

/// out = diagonal * (scale * in + sum of coefficient * column); trial = base + out.
struct Combination {
  const double* coefficients;
  const double* in;
  double scale;
  double* out;                       // may be `in` only if the returned in'out is not wanted
  const double* diagonal = nullptr;  // this and the following are optional
  double* products = nullptr;        // adds each column'out
  const double* base = nullptr;      // goes with `trial`
  double* trial = nullptr;
};

/// The kernels that read or write history columns of one precision.
struct ColumnKernels {
  /// Adds each column'u to `uSums` and, unless v is null, each column'v to `vSums`.
  void (*dots)(int size, const Columns& columns, const double* u, const double* v, double* uSums,
               double* vSums);
  /// Returns in'out.
  double (*combine)(int size, const Columns& columns, const Combination& combination);
  /// Returns y'Dy for the new diagonal. With limits, also does the work of `project` at `to`.
  double (*store)(int size, Point from, Point to, const Limits& limits, const PairUpdate& update,
                  double* diagonal, double* p, double* freeDiagonal);
};

enum Size : int {
  kSquares,
  kAlongX,           // the sum of |x v|
  kLargestEntry,     // maxima
  kLargestRelative,  // of |v| / max(1, |x|)
  kSizes
};

struct DenseKernels;
struct FloatKernels;

struct Kernels {
  /// Writes y, zero on held variables. With limits also writes p, and `side`: +1 where a variable
  /// was freed, -1 where it became held.
  void (*measure)(int size, Point from, Point to, const Limits& limits, const double* diagonal,
                  double* p, double* y, double* side, double* measures);
  /// Writes p, and `values` with the held variables zeroed. Needs limits.
  void (*project)(int size, Point at, const Limits& limits, const double* values, double* p,
                  double* freeValues);
  /// Zeroes the entries of `step` that cannot move, writes the projection of x + step on the box
  /// and orthant to `trial`, and returns p'step. Needs limits.
  double (*advance)(int size, Point at, const Limits& limits, double* step, double* trial);
  /// The slope of f + L1 at `to` along `tangent`, less the clipped entries. Needs limits.
  double (*slope)(int size, Point from, Point to, const Limits& limits, const double* tangent);
  /// Accumulates each Size of v * `scale`. x may be null.
  void (*sizes)(int size, const double* v, double scale, const double* x, double* totals);
  /// Copies to memory that will not be read while it could stay in cache, without loading it first.
  /// A full fence must follow before another thread reads it.
  void (*writeThrough)(int bytes, const void* from, void* to);
  ColumnKernels doubles;
  ColumnKernels floats;
  const DenseKernels* dense;
  const FloatKernels* floatSweeps;
};

namespace plain {
extern const Kernels kTable;
}
extern const Kernels kBaselineKernels;  // NEON on AArch64
extern const Kernels kAvx2Kernels;
extern const Kernels kAvx512Kernels;

/// Null if this processor lacks the qqn_instruction_set.
const Kernels* kernelsFor(int instructionSet);
int bestInstructionSet();

}  // namespace qqn
