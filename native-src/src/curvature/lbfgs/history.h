#pragma once

#include <vector>

#include "archive.h"
#include "kernels/blas.h"
#include "kernels/powers.h"
#include "kernels/space.h"

namespace qqn {

/// One side of the pairs: the steps S, or the changes of gradient Y.
enum Side : int { kS, kY };

/// The kept pairs, numbered from the oldest. A new pair takes the columns of the one that it drops,
/// so a shallow history touches little memory. A float column is stored divided by a power of two,
/// its scale, so that any pair of doubles fits. The block operations work on the stored values;
/// `applyScales` converts their coefficients and sums.
class History {
 public:
  struct Shape {
    int capacity;
    bool single;
    bool spare = false;  // whether a pair is written, after the last, before it is kept
  };

  History(const Space& space, Shape shape, Blas::Gemv gemv, double* lent);
  static int64_t bytes(int64_t n, Shape shape);

  int count() const { return count_; }
  int capacity() const { return capacity_; }
  void clear();

  /// Adds a pair with these scales, which only floats have.
  void push(bool dropOldest, double sScale, double yScale);
  /// ColumnKernels::store into the newest pair, which adds to `yDy`, then `combine` over Y.
  double storeAndCombine(const Block& block, Point from, Point to, const DiagonalUpdate& change,
                         double* diagonal, double* p, double* freeDiagonal,
                         const Combination& combination, double& yDy) const;

  /// The pairs from `first` on.
  Columns columns(Side side, const Block& block, int first = 0) const {
    return {columns_[side].data() + first, count_ - first, block.begin, space_.waitsForData()};
  }
  float* floats(Side side, int pair) const { return static_cast<float*>(columns_[side][pair]); }

  /// ColumnKernels::dots for the pairs from `first` on.
  void dots(Side side, int first, const Block& block, const double* u, const double* v,
            double* uSums, double* vSums) const;
  double combine(Side side, const Block& block, const Combination& combination) const;
  /// out = one column, at its true scale, times `weights`.
  void read(Side side, int pair, const Block& block, const double* weights, double* out) const;
  /// The stored entries of every pair for one variable.
  void row(Side side, int64_t variable, double* out) const;

  double scale(Side side, int pair) const { return scales_[side][pair]; }
  void applyScales(Side side, double* perPair, double factor = 1) const {
    for (int j = 0; single_ && j < count_; ++j) perPair[j] = perPair[j] * factor * scale(side, j);
  }

  void visit(Archive& archive);
  void visitVersion1(Archive& archive);

 private:
  double combine(const Columns& columns, int size, const Combination& combination) const;
  /// Lays the columns out in order from this place, round the end.
  void arrange(int oldest);
  int visitPlace(Archive& archive);

  const Space& space_;
  int capacity_;
  int spares_;
  bool single_;
  int64_t columnBytes_;
  const ColumnKernels& kernels_;
  Blas blas_;
  Buffer storage_;
  std::vector<void*> columns_[2];
  std::vector<double> scales_[2];
  int count_ = 0;
};

}  // namespace qqn
