#include "direction/quasi_newton.h"

#include <cfloat>
#include <cmath>
#include <cstring>

#include "kernels/output.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// A pair is kept if the cosine of s and y, in the metric of D, is above this.
constexpr double kLeastCosine = 1e-14;

/// For a vector that is mostly +0.
int nextNonZero(const double* v, int i, int size) {
  for (; i + 8 <= size; i += 8) {
    uint64_t bits[8];
    std::memcpy(bits, v + i, sizeof bits);
    if ((bits[0] | bits[1] | bits[2] | bits[3] | bits[4] | bits[5] | bits[6] | bits[7]) != 0) break;
  }
  while (i < size && v[i] == 0) ++i;
  return i;
}

bool usable(double value) { return value >= DBL_MIN && value <= DBL_MAX; }

}  // namespace

QuasiNewton::QuasiNewton(Space& space, const Settings& settings, Blas::Gemv gemv)
    : space_(space),
      scaling_(settings.whole(QQN_SCALING)),
      history_(space, settings.pairs(), settings[QQN_SINGLE_PRECISION] != 0, gemv),
      triangle_(capacity()),
      diagonal_(space.size()),
      totals_(mostTotals(capacity())),
      a_(capacity()),
      c_(capacity() + 2),
      work_(size_t{3} * capacity()) {}

int QuasiNewton::mostTotals(int pairs) { return kMeasures + pairs * (pairs + 2); }

const double* QuasiNewton::observe(Point from, Point to, bool products) {
  const int m = capacity();
  const int first = history_.full() ? 1 : 0;  // the oldest pair is about to go
  const int productTotals = 2 * m + (space_.box().limited() ? m * count() : 0);
  const Totals totals = {totals_.data(), kMeasures + (products ? productTotals : 0), kMeasureSums,
                         kMeasures};
  space_.sweep(totals, [&](const Block& block, double* sums) {
    Scratch p;
    Scratch y;
    Scratch side;
    const double changedBefore = sums[kChanged];
    space_.kernels().measure(block.size, block.of(from), block.of(to), block.limits,
                             diagonal() + block.begin, p, y, side, sums);
    if (!products) return;
    double* sp = sums + kMeasures;
    double* sy = sp + m;
    history_.dots(kS, first, block, block.limited() ? p.entries : to.g + block.begin, y, sp + first,
                  sy + first);
    if (sums[kChanged] > changedBefore) addChanges(block, side, sy + m);
  });
  return totals_.data();
}

/// A variable that changes sides adds its row's outer product to S'Y, or takes it away.
void QuasiNewton::addChanges(const Block& block, const double* side, double* changes) const {
  Scratch s;  // a block is longer than the deepest history
  Scratch y;
  for (int i = nextNonZero(side, 0, block.size); i < block.size;
       i = nextNonZero(side, i + 1, block.size)) {
    history_.row(kS, block.begin + i, s);
    history_.row(kY, block.begin + i, y);
    double* column = changes;
    for (int j = 0; j < count(); ++j, column += capacity()) {
      const double weight = side[i] * y.entries[j];
      for (int k = 0; k <= j; ++k) column[k] += s.entries[k] * weight;
    }
  }
}

void QuasiNewton::applyChanges() {
  double* change = changes();
  for (int j = 0; j < count(); ++j, change += capacity()) {
    history_.applyScales(kS, change);
    const double scale = history_.scale(kY, j);
    double* column = triangle_.column(j);
    for (int k = 0; k <= j; ++k) column[k] += change[k] * scale;
  }
  triangle_.changed(count());
}

void QuasiNewton::absorb(Point from, Point to, double bend, double* r) {
  if (totals_[kChanged] > 0) applyChanges();
  if (capacity() > 0 && hasCurvature()) {
    const PairUpdate update = keepPair(bend);
    const double gamma = totals_[kSy] / (bend * secondSweep(from, to, &update, r));
    if (usable(gamma)) gamma_ = gamma;
  } else if (count() > 0) {
    productsAt(to);
    secondSweep(to, to, nullptr, r);
  }
  solveForC(a_.data(), c_.data());
}

bool QuasiNewton::hasCurvature() const {
  const double sy = totals_[kSy];
  return usable(sy) && sy > kLeastCosine * std::sqrt(totals_[kSDs]) * std::sqrt(totals_[kYDy]);
}

PairUpdate QuasiNewton::keepPair(double bend) {
  history_.applyScales(kS, sp());
  history_.applyScales(kS, sy());
  const int dropped = history_.full() ? 1 : 0;
  if (dropped > 0) triangle_.dropOldest();
  history_.push(totals_[kLargestS], totals_[kLargestY]);
  const int newest = count() - 1;
  double* column = triangle_.column(newest);
  for (int j = 0; j < newest; ++j) {
    sp()[j] = sp()[j + dropped];
    column[j] = sy()[j + dropped];
  }
  sp()[newest] = totals_[kSp];
  column[newest] = totals_[kSy];
  triangle_.admit(newest, bend);

  // Gilbert and Lemarechal (1989): rescale D, then take the diagonal of its direct BFGS update.
  PairUpdate update = {};
  update.keep = scaling_ <= QQN_SCALING_SCALAR ? totals_[kYDy] / totals_[kSy] : 1;
  if (scaling_ == QQN_SCALING_DIAGONAL) {
    update.gain = 1 / totals_[kSy];
    update.loss = update.keep / totals_[kSDs];
  }
  return update;
}

void QuasiNewton::resume(Point at, double* r) {
  rebuildTriangle(at);
  productsAt(at);
  secondSweep(at, at, nullptr, r);
  solveForC(a_.data(), c_.data());
}

void QuasiNewton::productsAt(Point at) {
  space_.sweep({sp(), count()}, [&](const Block& block, double* sums) {
    Scratch p;
    history_.dots(kS, 0, block, projected(space_, block, at, p), nullptr, sums, nullptr);
  });
  history_.applyScales(kS, sp());
}

/// Leaves Y'r in c, and returns y'Dy for the pair that it stores.
double QuasiNewton::secondSweep(Point from, Point to, const PairUpdate* update, double* r) {
  const int k = count();
  std::copy_n(sp(), k, a_.data());
  triangle_.solve(k, a_.data());
  negatedCoefficients(kY, a_.data(), work_.data());
  space_.sweep({c_.data(), k + 2}, [&](const Block& block, double* sums) {
    Scratch p;
    Scratch freeDiagonal;
    Output out(space_, r, block);
    const double* in = block.limited() ? p.entries : to.g + block.begin;
    const double* scale = block.limited() ? freeDiagonal.entries : diagonal() + block.begin;
    const Combination middle = {work_.data(), in, 1, scale, out.data(), nullptr, nullptr, sums};
    if (update != nullptr) {
      sums[k + 1] += history_.storeAndCombine(block, from, to, *update, diagonal(), p, freeDiagonal,
                                              middle, sums[k]);
      return;
    }
    if (block.limited()) {
      space_.kernels().project(block.size, block.of(to), block.limits, diagonal() + block.begin, p,
                               freeDiagonal);
    }
    sums[k + 1] += history_.combine(kY, block, middle);
  });
  pr_ = c_[k + 1];
  return c_[k];
}

void QuasiNewton::rescaled(Point at, const double* r, double gamma) {
  const int k = count();
  if (usable(gamma)) gamma_ = gamma;
  space_.sweep({c_.data(), k + 1}, [&](const Block& block, double* sums) {
    history_.dots(kY, 0, block, r + block.begin, nullptr, sums, nullptr);
    sums[k] += blockDot(space_, block, at.g + block.begin, r + block.begin);
  });
  pr_ = c_[k];
  solveForC(a_.data(), c_.data());
}

double QuasiNewton::step(Point at, double* r, double* trial) {
  negatedCoefficients(kS, c_.data(), work_.data());
  const double limitedSlope = space_.sum([&](const Block& block) {
    Output out(space_, trial, block);
    double* d = r + block.begin;
    const double* base = block.limited() ? nullptr : at.x + block.begin;
    history_.combine(kS, block, {work_.data(), d, -gamma_, nullptr, d, base, out.data(), nullptr});
    if (!block.limited()) return 0.0;
    return space_.kernels().advance(block.size, block.of(at), block.limits, d, out.data());
  });
  if (space_.box().limited()) return limitedSlope;
  double slope = -gamma_ * pr_;
  for (int j = 0; j < count(); ++j) slope -= sp()[j] * c_[j];
  return slope;
}

void QuasiNewton::apply(Point at, double* v) {
  double* coefficients = work_.data();
  double* a = coefficients + capacity();
  double* c = a + capacity();
  keepFree(space_, at, v);
  space_.sweep({a, count()}, [&](const Block& block, double* sums) {
    history_.dots(kS, 0, block, v + block.begin, nullptr, sums, nullptr);
  });
  history_.applyScales(kS, a);
  triangle_.solve(count(), a);
  negatedCoefficients(kY, a, coefficients);
  space_.sweep({c, count()}, [&](const Block& block, double* sums) {
    Scratch scratch;
    const double* scale = onFree(space_, block, at, diagonal() + block.begin, scratch);
    double* r = v + block.begin;
    history_.combine(kY, block, {coefficients, r, 1, scale, r, nullptr, nullptr, sums});
  });
  solveForC(a, c);
  history_.applyScales(kS, c);
  space_.each([&](const Block& block) {
    double* r = v + block.begin;
    history_.combine(kS, block, {c, r, gamma_, nullptr, r, nullptr, nullptr, nullptr});
  });
  keepFree(space_, at, v);
}

void QuasiNewton::negatedCoefficients(Side side, const double* values, double* out) const {
  for (int j = 0; j < count(); ++j) out[j] = -values[j];
  history_.applyScales(side, out);
}

/// Turns the stored columns' products Y'r into c.
void QuasiNewton::solveForC(const double* a, double* products) const {
  history_.applyScales(kY, products);
  for (int j = 0; j < count(); ++j) {
    products[j] = triangle_.weight(j) * a[j] - gamma_ * products[j];
  }
  triangle_.solveTransposed(count(), products);
}

/// Any variable may have changed sides, so R is formed afresh, unless there have never been limits.
void QuasiNewton::rebuildTriangle(Point at) {
  const bool limited = space_.box().limited();
  const bool stale = limited || wasLimited_;
  wasLimited_ = limited;
  if (!stale) return;
  space_.sweep({changes(), capacity() * count()}, [&](const Block& block, double* sums) {
    Scratch free;
    Scratch y;
    std::fill_n(free.entries, block.size, 1.0);
    onFree(space_, block, at, free, free);
    for (int j = 0; j < count(); ++j, sums += capacity()) {
      history_.read(kY, j, block, free, y);
      history_.dots(kS, 0, block, y, nullptr, sums, nullptr);
    }
  });
  double* products = changes();
  for (int j = 0; j < count(); ++j, products += capacity()) {
    history_.applyScales(kS, products);
    std::copy_n(products, j + 1, triangle_.column(j));
  }
  triangle_.changed(count());
}

void QuasiNewton::clear() {
  history_.clear();
  gamma_ = 1;
  wasLimited_ = space_.box().limited();
}

void QuasiNewton::visit(Archive& archive) {
  history_.visit(archive);
  triangle_.visit(archive);
  archive.doubles(diagonal(), space_.size());
  archive.number(gamma_);
  archive.flag(wasLimited_);
  // S'p and a are pending while an operator is being applied.
  archive.doubles(sp(), capacity());
  archive.doubles(a_.data(), capacity());
}

}  // namespace qqn
