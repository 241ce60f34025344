#pragma once

#include <vector>

#include "archive.h"
#include "kernels/blas.h"
#include "kernels/space.h"

namespace qqn {

/// One side of the pairs: the steps S, or the changes of gradient Y.
enum Side : int { kS, kY };

/// The kept pairs, numbered from the oldest, in a ring of columns. A float column is stored divided
/// by a power of two, its scale, so that any pair of doubles fits. The block operations work on the
/// stored values; `applyScales` converts their coefficients and sums.
class History {
 public:
  History(const Space& space, int capacity, bool single, Blas::Gemv gemv);
  static int64_t bytes(int64_t n, int capacity, bool single);

  int count() const { return count_; }
  int capacity() const { return capacity_; }
  bool full() const { return count_ == capacity_; }
  void clear() { count_ = oldest_ = 0; }

  /// Makes room for a pair with these largest entries, dropping the oldest if it must.
  void push(double largestS, double largestY);
  /// ColumnKernels::store into the newest pair, which adds to `yDy`, then `combine` over Y.
  /// `update` need only say how the diagonal changes.
  double storeAndCombine(const Block& block, Point from, Point to, PairUpdate update,
                         double* diagonal, double* p, double* freeDiagonal,
                         const Combination& combination, double& yDy) const;

  /// ColumnKernels::dots for the pairs from `first` on.
  void dots(Side side, int first, const Block& block, const double* u, const double* v,
            double* uSums, double* vSums) const;
  double combine(Side side, const Block& block, const Combination& combination) const;
  /// out = one column, at its true scale, times `weights`.
  void read(Side side, int pair, const Block& block, const double* weights, double* out) const;
  /// The stored entries of every pair for one variable.
  void row(Side side, int64_t variable, double* out) const;

  double scale(Side side, int pair) const { return scales_[side * capacity_ + slot(pair)]; }
  void applyScales(Side side, double* perPair) const {
    for (int j = 0; single_ && j < count_; ++j) perPair[j] *= scale(side, j);
  }

  void visit(Archive& archive);
  void visitVersion1(Archive& archive);

 private:
  double combine(const Columns& columns, int size, const Combination& combination) const;
  int slot(int pair) const { return oldest_ + pair - (oldest_ + pair < capacity_ ? 0 : capacity_); }
  void* const* ring(Side side) const { return columns_.data() + (2 * side * capacity_ + oldest_); }

  const Space& space_;
  int capacity_;
  bool single_;
  int64_t columnBytes_;
  const ColumnKernels& kernels_;
  Blas blas_;
  Buffer storage_;
  std::vector<void*> columns_;  // each side's slots twice over, so that any rotation is contiguous
  std::vector<double> scales_;
  int count_ = 0;
  int oldest_ = 0;
};

}  // namespace qqn
