#include "curvature/lbfgs/lbfgs.h"

#include <cmath>
#include <cstring>

#include "curvature/diagonal.h"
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

Lbfgs::Lbfgs(Space& space, const Problem& problem)
    : space_(space),
      history_(space, mostPairs(problem.settings), problem.settings[QQN_SINGLE_PRECISION] != 0,
               problem.gemv),
      triangle_(capacity()),
      a_(capacity()),
      second_(kYr + capacity()),
      problem_(problem),
      scaling_(problem.settings.whole(QQN_SCALING)),
      diagonal_(space.size()),
      step_(space.size()),
      totals_(mostTotals(problem)),
      work_(size_t{3} * capacity()) {}

int64_t Lbfgs::bytes(const Problem& problem) {
  const int m = mostPairs(problem.settings);
  return 16 * (problem.n + int64_t{m} * m) +
         History::bytes(problem.n, m, problem.settings[QQN_SINGLE_PRECISION] != 0);
}

int Lbfgs::mostTotals(const Problem& problem) {
  const int m = mostPairs(problem.settings);
  return kMeasures + m * (m + 2);
}

Measures Lbfgs::observe(Point from, Point to, bool mayBeTaken) {
  const int m = capacity();
  const int first = history_.full() ? 1 : 0;  // the oldest pair is about to go
  const int productTotals = 2 * m + (space_.box().limited() ? m * pairs() : 0);
  const Totals totals = {totals_.data(), kMeasures + (mayBeTaken ? productTotals : 0), kMeasureSums,
                         kMeasures};
  space_.sweep(totals, [&](const Block& block, double* sums) {
    Scratch p;
    Scratch y;
    Scratch side;
    const double changedBefore = sums[kChanged];
    space_.kernels().measure(block.size, block.of(from), block.of(to), block.limits,
                             diagonal() + block.begin, p, y, side, sums);
    if (!mayBeTaken) return;
    double* sp = sums + kMeasures;
    double* sy = sp + m;
    history_.dots(kS, first, block, block.limited() ? p.entries : to.g + block.begin, y, sp + first,
                  sy + first);
    if (sums[kChanged] > changedBefore) addChanges(block, side, sy + m);
  });
  return {totals_[kPredicted], totals_[kRemaining],      totals_[kPenalty],
          totals_[kLargestP],  totals_[kLargestScaledP], totals_[kLargestS]};
}

/// A variable that changes sides adds its row's outer product to S'Y, or takes it away.
void Lbfgs::addChanges(const Block& block, const double* side, double* changes) const {
  Scratch s;  // a block is longer than the deepest history
  Scratch y;
  for (int i = nextNonZero(side, 0, block.size); i < block.size;
       i = nextNonZero(side, i + 1, block.size)) {
    history_.row(kS, block.begin + i, s);
    history_.row(kY, block.begin + i, y);
    double* column = changes;
    for (int j = 0; j < pairs(); ++j, column += capacity()) {
      const double weight = side[i] * y.entries[j];
      for (int k = 0; k <= j; ++k) column[k] += s.entries[k] * weight;
    }
  }
}

void Lbfgs::applyChanges() {
  double* change = changes();
  for (int j = 0; j < pairs(); ++j, change += capacity()) {
    history_.applyScales(kS, change);
    const double scale = history_.scale(kY, j);
    double* column = triangle_.column(j);
    for (int k = 0; k <= j; ++k) column[k] += change[k] * scale;
  }
  triangle_.changed(pairs());
}

void Lbfgs::learn(Point from, Point to, double bend) {
  if (scaling_ != QQN_SCALING_DIAGONAL) bend = 1;
  if (totals_[kChanged] > 0) applyChanges();
  if (capacity() > 0 && hasCurvature()) {
    const PairUpdate update = keepPair(bend);
    secondSweep(from, to, &update);
    rescale(totals_[kSy] / (bend * second_[kNewYDy]));
  } else if (pairs() > 0) {
    productsAt(to);
    secondSweep(to, to, nullptr);
  } else if (capacity() > 0) {
    forget(to, Guess::kUniform);
  }
  solveForC(a_.data(), c());
}

void Lbfgs::rescale(double gamma) {
  if (usable(gamma)) gamma_ = gamma;
}

bool Lbfgs::hasCurvature() const {
  const double sy = totals_[kSy];
  return usable(sy) && sy > kLeastCosine * std::sqrt(totals_[kSDs]) * std::sqrt(totals_[kYDy]);
}

PairUpdate Lbfgs::keepPair(double bend) {
  history_.applyScales(kS, sp());
  history_.applyScales(kS, sy());
  const int dropped = history_.full() ? 1 : 0;
  if (dropped > 0) triangle_.dropOldest();
  history_.push(totals_[kLargestS], totals_[kLargestY]);
  const int newest = pairs() - 1;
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
  const bool learned = scaling_ == QQN_SCALING_DIAGONAL || scaling_ == QQN_SCALING_SCALAR;
  update.keep = learned ? totals_[kYDy] / totals_[kSy] : 1;
  if (scaling_ == QQN_SCALING_DIAGONAL) {
    update.gain = 1 / totals_[kSy];
    update.loss = update.keep / totals_[kSDs];
  }
  return update;
}

void Lbfgs::resume(Point at) {
  rebuildTriangle(at);
  productsAt(at);
  secondSweep(at, at, nullptr);
  solveForC(a_.data(), c());
}

void Lbfgs::productsAt(Point at) {
  space_.sweep({sp(), pairs()}, [&](const Block& block, double* sums) {
    Scratch p;
    history_.dots(kS, 0, block, projected(space_, block, at, p), nullptr, sums, nullptr);
  });
  history_.applyScales(kS, sp());
}

/// Stores the new pair if there is an `update`, and leaves each SecondTotal.
void Lbfgs::secondSweep(Point from, Point to, const PairUpdate* update) {
  const int k = pairs();
  std::copy_n(sp(), k, a_.data());
  triangle_.solve(k, a_.data());
  negatedCoefficients(kY, a_.data(), work_.data());
  space_.sweep({second_.data(), kYr + k}, [&](const Block& block, double* sums) {
    Scratch p;
    Scratch freeDiagonal;
    Output out(space_, step(), block);
    const double* in = block.limited() ? p.entries : to.g + block.begin;
    const double* scale = block.limited() ? freeDiagonal.entries : diagonal() + block.begin;
    const Combination middle = {work_.data(), in, 1, out.data(), scale, sums + kYr};
    if (update != nullptr) {
      sums[kPr] += history_.storeAndCombine(block, from, to, *update, diagonal(), p, freeDiagonal,
                                            middle, sums[kNewYDy]);
      return;
    }
    if (block.limited()) {
      space_.kernels().project(block.size, block.of(to), block.limits, diagonal() + block.begin, p,
                               freeDiagonal);
    }
    sums[kPr] += history_.combine(kY, block, middle);
  });
}

double Lbfgs::aim(Point at, double* trial) {
  negatedCoefficients(kS, c(), work_.data());
  const double limitedSlope = space_.sum([&](const Block& block) {
    Output out(space_, trial, block);
    double* d = step() + block.begin;
    Combination end = {work_.data(), d, -gamma_, d};
    end.base = block.limited() ? nullptr : at.x + block.begin;
    end.trial = out.data();
    history_.combine(kS, block, end);
    if (!block.limited()) return 0.0;
    return space_.kernels().advance(block.size, block.of(at), block.limits, d, out.data());
  });
  if (space_.box().limited()) return limitedSlope;
  double slope = -gamma_ * second_[kPr];
  for (int j = 0; j < pairs(); ++j) slope -= sp()[j] * c()[j];
  return slope;
}

void Lbfgs::downhill(Point at, bool scaled, double* out) {
  const bool withDiagonal = scaled || scaling_ == QQN_SCALING_GIVEN_DIAGONAL;
  scaledGradient(space_, at, scaled ? -gamma_ : -1, withDiagonal ? diagonal() : nullptr, out);
}

double Lbfgs::cauchyShare(Point at, const double* v) {
  return estimateCauchyShare(space_, at, v, step(), gamma_, diagonal());
}

void Lbfgs::apply(Point at, double* v) {
  double* coefficients = work_.data();
  double* a = coefficients + capacity();
  double* c = a + capacity();
  keepFree(space_, at, v);
  space_.sweep({a, pairs()}, [&](const Block& block, double* sums) {
    history_.dots(kS, 0, block, v + block.begin, nullptr, sums, nullptr);
  });
  history_.applyScales(kS, a);
  triangle_.solve(pairs(), a);
  negatedCoefficients(kY, a, coefficients);
  space_.sweep({c, pairs()}, [&](const Block& block, double* sums) {
    Scratch scratch;
    const double* scale = onFree(space_, block, at, diagonal() + block.begin, scratch);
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

void Lbfgs::negatedCoefficients(Side side, const double* values, double* out) const {
  for (int j = 0; j < pairs(); ++j) out[j] = -values[j];
  history_.applyScales(side, out);
}

/// Turns the stored columns' products Y'r into c.
void Lbfgs::solveForC(const double* a, double* products) const {
  history_.applyScales(kY, products);
  for (int j = 0; j < pairs(); ++j) {
    products[j] = triangle_.weight(j) * a[j] - gamma_ * products[j];
  }
  triangle_.solveTransposed(pairs(), products);
}

/// Any variable may have changed sides, so R is formed afresh, unless there have never been limits.
void Lbfgs::rebuildTriangle(Point at) {
  const bool limited = space_.box().limited();
  const bool stale = limited || wasLimited_;
  wasLimited_ = limited;
  if (!stale) return;
  space_.sweep({changes(), capacity() * pairs()}, [&](const Block& block, double* sums) {
    Scratch free;
    Scratch y;
    std::fill_n(free.entries, block.size, 1.0);
    onFree(space_, block, at, free, free);
    for (int j = 0; j < pairs(); ++j, sums += capacity()) {
      history_.read(kY, j, block, free, y);
      history_.dots(kS, 0, block, y, nullptr, sums, nullptr);
    }
  });
  double* products = changes();
  for (int j = 0; j < pairs(); ++j, products += capacity()) {
    history_.applyScales(kS, products);
    std::copy_n(products, j + 1, triangle_.column(j));
  }
  triangle_.changed(pairs());
}

void Lbfgs::clear() {
  dropPairs();
  fill(space_, 1, diagonal());
}

void Lbfgs::forget(Point at, Guess guess) {
  dropPairs();
  guessDiagonal(space_, problem_, at, guess, step(), diagonal());
}

void Lbfgs::dropPairs() {
  history_.clear();
  gamma_ = 1;
  wasLimited_ = space_.box().limited();
}

void Lbfgs::visit(Archive& archive) {
  archive.number(gamma_);
  archive.flag(wasLimited_);
  archive.doubles(diagonal(), space_.size());
  history_.visit(archive);
  triangle_.visit(archive, pairs());
}

extern const ModelKind kLbfgs = {"PAIRS", nullptr, makeModel<Lbfgs>, Lbfgs::bytes,
                                 Lbfgs::mostTotals};

}  // namespace qqn
