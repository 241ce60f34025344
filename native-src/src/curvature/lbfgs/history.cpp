#include "curvature/lbfgs/history.h"

#include "kernels/output.h"
#include "settings.h"

namespace qqn {
namespace {

int64_t columnBytes(int64_t n, bool single) { return n * (single ? 4 : 8); }

}  // namespace

History::History(const Space& space, Shape shape, Blas::Gemv gemv, double* lent)
    : space_(space),
      capacity_(shape.capacity),
      spares_(shape.spare ? 1 : 0),
      single_(shape.single),
      columnBytes_(columnBytes(space.size(), single_)),
      kernels_(single_ ? space.kernels().floats : space.kernels().doubles),
      blas_(gemv, Buffer::stride(columnBytes_)),
      storage_(bytes(space.size(), shape) / 8, lent) {
  for (const Side side : {kS, kY}) {
    columns_[side].resize(capacity_ + spares_);
    scales_[side].assign(capacity_ + spares_, 1.0);
  }
  arrange(0);
}

int64_t History::bytes(int64_t n, Shape shape) {
  return Buffer::stride(columnBytes(n, shape.single)) * 16 *
         (shape.capacity + (shape.spare ? 1 : 0));
}

void History::arrange(int oldest) {
  const int64_t stride = Buffer::stride(columnBytes_);
  const int places = capacity_ + spares_;
  for (const Side side : {kS, kY}) {
    for (int j = 0, place = oldest; j < places; ++j, place = place + 1 < places ? place + 1 : 0) {
      columns_[side][j] = storage_.data() + (side * places + place) * stride;
    }
  }
}

/// A BLAS rounds according to where the columns lie, so a run must not depend on the one before.
void History::clear() {
  count_ = 0;
  if (blas_) arrange(0);
}

void History::push(bool dropOldest, double sScale, double yScale) {
  if (dropOldest) {
    const int last = count_ - 1 + spares_;
    for (const Side side : {kS, kY}) {
      void** columns = columns_[side].data();
      double* scales = scales_[side].data();
      for (int j = 0; j < last; ++j) {
        std::swap(columns[j], columns[j + 1]);
        scales[j] = scales[j + 1];
      }
    }
  } else {
    ++count_;
  }
  if (!single_) return;
  scales_[kS][count_ - 1] = sScale;
  scales_[kY][count_ - 1] = yScale;
}

double History::storeAndCombine(const Block& block, Point from, Point to,
                                const DiagonalUpdate& change, double* diagonal, double* p,
                                double* freeDiagonal, const Combination& combination,
                                double& yDy) const {
  const int newest = count_ - 1;
  const int64_t offset = columnBytes(block.begin, single_);
  const auto bytes = static_cast<int>(columnBytes(block.size, single_));
  const auto blockOf = [&](Side side, int j) {
    return static_cast<char*>(columns_[side][j]) + offset;
  };
  Output s(space_, blockOf(kS, newest), bytes);
  Output y(space_, blockOf(kY, newest), bytes);
  const PairUpdate update = {s.data(), y.data(), single_ ? 1 / scale(kS, newest) : 1,
                             single_ ? 1 / scale(kY, newest) : 1, change};
  yDy += kernels_.store(block.size, block.of(from), block.of(to), block.limits, update,
                        diagonal + block.begin, p, freeDiagonal);
  if (!y.staged()) return combine(kY, block, combination);
  const void* blocks[kMostPairs];
  for (int j = 0; j < newest; ++j) blocks[j] = blockOf(kY, j);
  blocks[newest] = y.data();
  return combine({blocks, count_, 0}, block.size, combination);
}

void History::dots(Side side, int first, const Block& block, const double* u, const double* v,
                   double* uSums, double* vSums) const {
  if (first >= count_) return;
  const Columns columns = this->columns(side, block, first);
  if (blas_) {
    blas_.dots(block.size, columns, u, v, uSums, vSums);
  } else {
    kernels_.dots(block.size, columns, u, v, uSums, vSums);
  }
}

double History::combine(Side side, const Block& block, const Combination& combination) const {
  return combine(columns(side, block), block.size, combination);
}

double History::combine(const Columns& columns, int size, const Combination& combination) const {
  return blas_ ? blas_.combine(size, columns, combination, kernels_)
               : kernels_.combine(size, columns, combination);
}

void History::read(Side side, int pair, const Block& block, const double* weights,
                   double* out) const {
  const double coefficient = scale(side, pair);
  kernels_.combine(block.size, {&columns_[side][pair], 1, block.begin},
                   {&coefficient, weights, 0, out, weights});
}

void History::row(Side side, int64_t variable, double* out) const {
  void* const* columns = columns_[side].data();
  for (int j = 0; j < count_; ++j) {
    out[j] = single_ ? static_cast<const float*>(columns[j])[variable]
                     : static_cast<const double*>(columns[j])[variable];
  }
}

int History::visitPlace(Archive& archive) {
  int64_t oldest = 0;
  if (blas_ && capacity_ > 0) {
    const double* column = static_cast<double*>(columns_[kS][0]);
    oldest = (column - storage_.data()) / Buffer::stride(columnBytes_);
  }
  archive.choice(oldest, std::max(capacity_ - 1, 0));
  if (archive.restores()) arrange(static_cast<int>(oldest));
  return static_cast<int>(oldest);
}

void History::visit(Archive& archive) {
  archive.choice(count_, capacity_);
  visitPlace(archive);
  bool floats = single_;
  archive.flag(floats);
  archive.require(single_ || !floats);
  for (int j = 0; j < count_; ++j) {
    for (const Side side : {kS, kY}) {
      double unit = scale(side, j);
      archive.number(unit);
      if (single_) scales_[side][j] = unit;
      if (single_ && !floats) {
        archive.floats(this->floats(side, j), space_.size(), unit, false);
      } else {
        archive.array(columns_[side][j], columnBytes_);
      }
    }
  }
}

}  // namespace qqn
