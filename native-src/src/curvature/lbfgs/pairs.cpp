#include "curvature/lbfgs/pairs.h"

#include <cstring>

namespace qqn {
namespace {

/// For a vector that is mostly +0.
template <class T>
int nextNonZero(const T* v, int i, int size) {
  constexpr int kRun = 64 / sizeof(T);
  for (; i + kRun <= size; i += kRun) {
    uint64_t bits[8];
    std::memcpy(bits, v + i, sizeof bits);
    if ((bits[0] | bits[1] | bits[2] | bits[3] | bits[4] | bits[5] | bits[6] | bits[7]) != 0) break;
  }
  while (i < size && v[i] == 0) ++i;
  return i;
}

int totalsFor(int pairs) { return kMeasures + pairs * (pairs + 2); }

}  // namespace

Pairs::Pairs(Space& space, const Problem& problem, History::Shape shape, double* lent)
    : space_(space),
      problem_(problem),
      history_(space, shape, problem.gemv, lent),
      triangle_(capacity()),
      totals_(totalsFor(capacity())),
      second_(kYr + capacity()),
      a_(capacity()),
      work_(size_t{3} * capacity()),
      least_(problem.settings.whole(QQN_LEAST_MEMORY)) {}

int64_t Pairs::bytes(int64_t n, History::Shape shape) {
  return int64_t{16} * shape.capacity * shape.capacity + History::bytes(n, shape);
}

int Pairs::mostTotals(const Problem& problem) { return totalsFor(mostPairs(problem.settings)); }

Totals Pairs::firstTotals(bool products) {
  width_ = pairs();
  const int productTotals = width_ * (2 + (space_.box().limited() ? pairs() : 0));
  return {totals_.data(), kMeasures + (products ? productTotals : 0), kMeasureSums, kMeasures};
}

double Pairs::freeVariables() const {
  return space_.box().limited() ? totals_[kFree] : static_cast<double>(space_.size());
}

void Pairs::keepPair(double newSy, double newSp, double bend, double sScale, double yScale) {
  const int dropped = full() ? 1 : 0;
  if (dropped > 0) triangle_.dropOldest(pairs());
  history_.push(dropped > 0, sScale, yScale);
  ++age_;
  const int newest = pairs() - 1;
  double* column = triangle_.column(newest);
  for (int j = 0; j < newest; ++j) {
    column[j] = sy()[j + dropped];
    sp()[j] = sp()[j + dropped];
  }
  sp()[newest] = newSp;
  column[newest] = newSy;
  triangle_.admit(newest, bend);
}

void Pairs::dropPairs() {
  history_.clear();
  gamma_ = 1;
  age_ = 0;
  wasLimited_ = space_.box().limited();
}

template <class T>
void Pairs::addChanges(const Block& block, const T* side, double* changes) const {
  Scratch s;  // a block is longer than the deepest history
  Scratch y;
  for (int i = nextNonZero(side, 0, block.size); i < block.size;
       i = nextNonZero(side, i + 1, block.size)) {
    history_.row(kS, block.begin + i, s);
    history_.row(kY, block.begin + i, y);
    double* column = changes;
    for (int j = 0; j < pairs(); ++j, column += width_) {
      const double weight = side[i] * y.entries[j];
      for (int k = 0; k <= j; ++k) column[k] += s.entries[k] * weight;
    }
  }
}

template void Pairs::addChanges(const Block&, const double*, double*) const;
template void Pairs::addChanges(const Block&, const float*, double*) const;

void Pairs::applyChanges() {
  double* change = changes();
  for (int j = 0; j < pairs(); ++j, change += width_) {
    history_.applyScales(kS, change);
    const double scale = history_.scale(kY, j);
    double* column = triangle_.column(j);
    for (int k = 0; k <= j; ++k) column[k] += change[k] * scale;
  }
  triangle_.changed(pairs());
}

/// Any variable may have changed sides, so R is formed afresh, unless there have never been limits.
void Pairs::rebuildTriangle(Point at) {
  const bool limited = space_.box().limited();
  const bool stale = limited || wasLimited_;
  wasLimited_ = limited;
  if (!stale) return;
  width_ = pairs();
  space_.sweep({changes(), width_ * width_}, [&](const Block& block, double* sums) {
    Scratch free;
    Scratch y;
    std::fill_n(free.entries, block.size, 1.0);
    onFree(space_, block, at, free, free);
    for (int j = 0; j < pairs(); ++j, sums += width_) {
      history_.read(kY, j, block, free, y);
      history_.dots(kS, 0, block, y, nullptr, sums, nullptr);
    }
  });
  double* products = changes();
  for (int j = 0; j < pairs(); ++j, products += width_) {
    history_.applyScales(kS, products);
    std::copy_n(products, j + 1, triangle_.column(j));
  }
  triangle_.changed(pairs());
}

void Pairs::solveForA() {
  std::copy_n(sp(), pairs(), a_.data());
  triangle_.solve(pairs(), a_.data());
}

void Pairs::solveForC(const double* a, double* products, double unit) const {
  history_.applyScales(kY, products, unit);
  for (int j = 0; j < pairs(); ++j) products[j] = triangle_.weight(j) * a[j] - gamma_ * products[j];
  triangle_.solveTransposed(pairs(), products);
}

double Pairs::slope(double pr) {
  double sum = -gamma_ * pr;
  for (int j = 0; j < pairs(); ++j) sum -= sp()[j] * c()[j];
  return sum;
}

void Pairs::downhill(Point at, bool scaled, double* out) {
  const bool withDiagonal = scaled || problem_.settings[QQN_SCALING] == QQN_SCALING_GIVEN_DIAGONAL;
  space_.each([&](const Block& block) {
    Scratch p;
    Scratch diagonal;
    space_.kernels().doubles.combine(
        block.size, {},
        {nullptr, projected(space_, block, at, p), scaled ? -gamma_ : -1, out + block.begin,
         withDiagonal ? diagonalOf(block, diagonal) : nullptr});
  });
}

double Pairs::cauchyShare(Point at, const double* v) {
  return estimateCauchyShare(
      space_, at, v, step(), gamma_,
      [&](const Block& block, double* scratch) { return diagonalOf(block, scratch); });
}

void Pairs::apply(Point at, double* v) {
  double* coefficients = work_.data();
  double* a = coefficients + capacity();
  double* c = a + capacity();
  keepFree(space_, at, v);
  space_.sweep({a, pairs()}, [&](const Block& block, double* sums) {
    history_.dots(kS, 0, block, v + block.begin, nullptr, sums, nullptr);
  });
  history_.applyScales(kS, a);
  triangle_.solve(pairs(), a);
  for (int j = 0; j < pairs(); ++j) coefficients[j] = -a[j] * history_.scale(kY, j);
  space_.sweep({c, pairs()}, [&](const Block& block, double* sums) {
    Scratch scratch;
    const double* scale = onFree(space_, block, at, diagonalOf(block, scratch), scratch);
    double* r = v + block.begin;
    history_.combine(kY, block, {coefficients, r, 1, r, scale, sums});
  });
  solveForC(a, c);
  history_.applyScales(kS, c);
  space_.each([&](const Block& block) {
    double* r = v + block.begin;
    history_.combine(kS, block, {c, r, gamma_, r});
  });
  keepFree(space_, at, v);
}

void Pairs::visitPairs(Archive& archive) {
  history_.visit(archive);
  triangle_.visit(archive, pairs());
  if (least_ < problem_.settings.whole(QQN_MEMORY)) archive.counter(age_);
}

}  // namespace qqn
