#include "curvature/lbfgs/history.h"

#include <cmath>

#include "kernels/output.h"
#include "settings.h"

namespace qqn {
namespace {

int64_t columnBytes(int64_t n, bool single) { return n * (single ? 4 : 8); }

/// A power of two near `largest`, with a finite reciprocal.
double powerOfTwoNear(double largest) {
  return std::ldexp(1.0, std::clamp(std::ilogb(largest), -1000, 1000));
}

}  // namespace

History::History(const Space& space, int capacity, bool single, Blas::Gemv gemv)
    : space_(space),
      capacity_(capacity),
      single_(single),
      columnBytes_(columnBytes(space.size(), single)),
      kernels_(single ? space.kernels().floats : space.kernels().doubles),
      blas_(gemv, Buffer::stride(columnBytes_)),
      storage_(bytes(space.size(), capacity, single) / 8),
      columns_(size_t{4} * capacity),
      scales_(size_t{2} * capacity, 1.0) {
  const int64_t stride = Buffer::stride(columnBytes_);
  for (const int side : {kS, kY}) {
    for (int j = 0; j < capacity; ++j) {
      double* column = storage_.data() + (side * capacity + j) * stride;
      columns_[2 * side * capacity + j] = columns_[(2 * side + 1) * capacity + j] = column;
    }
  }
}

int64_t History::bytes(int64_t n, int capacity, bool single) {
  return Buffer::stride(columnBytes(n, single)) * 16 * capacity;
}

void History::push(double largestS, double largestY) {
  if (full()) {
    oldest_ = slot(1);
  } else {
    ++count_;
  }
  if (!single_) return;
  scales_[slot(count_ - 1)] = powerOfTwoNear(largestS);
  scales_[capacity_ + slot(count_ - 1)] = powerOfTwoNear(largestY);
}

double History::storeAndCombine(const Block& block, Point from, Point to, PairUpdate update,
                                double* diagonal, double* p, double* freeDiagonal,
                                const Combination& combination, double& yDy) const {
  const int newest = count_ - 1;
  const int64_t offset = columnBytes(block.begin, single_);
  const auto bytes = static_cast<int>(columnBytes(block.size, single_));
  const auto blockOf = [&](Side side, int j) { return static_cast<char*>(ring(side)[j]) + offset; };
  Output s(space_, blockOf(kS, newest), bytes);
  Output y(space_, blockOf(kY, newest), bytes);
  update.s = s.data();
  update.y = y.data();
  update.sFactor = single_ ? 1 / scale(kS, newest) : 1;
  update.yFactor = single_ ? 1 / scale(kY, newest) : 1;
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
  const Columns columns = {ring(side) + first, count_ - first, block.begin};
  if (blas_) {
    blas_.dots(block.size, columns, u, v, uSums, vSums);
  } else {
    kernels_.dots(block.size, columns, u, v, uSums, vSums);
  }
}

double History::combine(Side side, const Block& block, const Combination& combination) const {
  return combine({ring(side), count_, block.begin}, block.size, combination);
}

double History::combine(const Columns& columns, int size, const Combination& combination) const {
  return blas_ ? blas_.combine(size, columns, combination, kernels_)
               : kernels_.combine(size, columns, combination);
}

void History::read(Side side, int pair, const Block& block, const double* weights,
                   double* out) const {
  const double coefficient = scale(side, pair);
  kernels_.combine(block.size, {ring(side) + pair, 1, block.begin},
                   {&coefficient, weights, 0, out, weights});
}

void History::row(Side side, int64_t variable, double* out) const {
  void* const* columns = ring(side);
  for (int j = 0; j < count_; ++j) {
    out[j] = single_ ? static_cast<const float*>(columns[j])[variable]
                     : static_cast<const double*>(columns[j])[variable];
  }
}

void History::visit(Archive& archive) {
  archive.choice(count_, capacity_);
  archive.choice(oldest_, std::max(capacity_ - 1, 0));
  bool floats = single_;
  archive.flag(floats);
  archive.require(single_ || !floats);
  for (int j = 0; j < count_; ++j) {
    for (const Side side : {kS, kY}) {
      double unit = scale(side, j);
      archive.number(unit);
      if (single_) scales_[side * capacity_ + slot(j)] = unit;
      if (single_ && !floats) {
        archive.narrowed(static_cast<float*>(ring(side)[j]), space_.size(), 1 / unit);
      } else {
        archive.array(ring(side)[j], columnBytes_);
      }
    }
  }
}

}  // namespace qqn
