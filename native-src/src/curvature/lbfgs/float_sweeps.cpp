#include "curvature/lbfgs/float_sweeps.h"

#include "kernels/flush.h"
#include "kernels/output.h"

namespace qqn {
namespace {

/// The largest entry of a vector lies within this factor of its unit,
constexpr double kUnitRange = 0x1p20;
/// and the entries of D within this of each other. No sum of their products then leaves float's
/// range.
constexpr double kDiagonalRange = 0x1p70;
constexpr double kMostStretch = 0x1p50;
/// An s'y that is a smaller share of the sum of |s y| has lost most of its digits.
constexpr double kLeastAgreement = 1e-5;

struct alignas(64) FloatScratch {
  float entries[kBlock + 48];
};

History::Shape shapeOf(const Problem& problem) { return {mostPairs(problem.settings), true, true}; }

int64_t padded(int64_t n) { return (n + kFloatPadding - 1) / kFloatPadding * kFloatPadding; }

bool fits(double largest, double unit) {
  return largest == 0 || (largest >= unit / kUnitRange && largest <= unit * kUnitRange);
}

/// A block of a float vector as an Output, whose padding is zero even in scratch.
class FloatOutput : public Output {
 public:
  FloatOutput(const Space& space, float* vector, const Block& block)
      : Output(space, vector + block.begin, 4 * block.size) {
    if (staged()) std::fill(get() + block.size, get() + padded(block.size), 0.0F);
  }
  float* get() { return data<float>(); }
};

}  // namespace

FloatSweeps::FloatSweeps(Space& space, const Problem& problem, double* lent, double* step)
    : Pairs(space, problem, shapeOf(problem), lent),
      kernels_(*space.kernels().floatSweeps),
      r_(reinterpret_cast<float*>(lent + History::bytes(problem.n, shapeOf(problem)) / 8)),
      diagonal_(r_ + 2 * Buffer::stride(4 * problem.n)),
      step_(step),
      coefficients_(capacity()),
      largestS_(capacity()) {}

int64_t FloatSweeps::lentBytes(const Problem& problem) {
  return History::bytes(problem.n, shapeOf(problem)) + 16 * Buffer::stride(4 * problem.n);
}

void FloatSweeps::restorePadding(int lastPair) {
  const int64_t n = space_.size();
  for (int j = 0; j <= lastPair; ++j) {
    for (const Side side : {kS, kY}) std::fill_n(history_.floats(side, j) + n, padded(n) - n, 0.0F);
  }
  std::fill(r_ + n, r_ + padded(n), 0.0F);
}

void FloatSweeps::clear() {
  restorePadding(pairs());
  dropPairs();
  end_ = kInStep;
}

void FloatSweeps::forget(Point at, Guess guess) {
  clear();
  const double entry = uniformDiagonal(space_, at, guess.value);
  diagonalUnit_ = powerOfTwoNear(entry);
  gamma_ = entry / diagonalUnit_;
  space_.each([&](const Block& b) { std::fill_n(diagonal_ + b.begin, padded(b.size), 1.0F); });
  spreadFits_ = true;
  marked_ = !space_.box().limited();
  units_.y = units_.p = powerOfTwoNear(totals_[kLargestP]);
  units_.s = powerOfTwoNear(entry * totals_[kLargestP]);
}

void FloatSweeps::stretch(const double* least) {
  space_.eachIndex([&](int64_t i) {
    const double wanted = std::min(least[i] / (gamma_ * diagonalUnit_), kMostStretch);
    const float entry = std::max(std::abs(diagonal_[i]), static_cast<float>(wanted));
    diagonal_[i] = std::copysign(entry, diagonal_[i]);
  });
}

void FloatSweeps::markHeld(Point at) {
  space_.each([&](const Block& block) {
    Scratch scratch;
    const double* free = onFree(space_, block, at, diagonalOf(block, scratch), scratch);
    float* d = diagonal_ + block.begin;
    for (int i = 0; i < block.size; ++i) d[i] = free[i] > 0 ? std::abs(d[i]) : -std::abs(d[i]);
  });
  marked_ = true;
}

const double* FloatSweeps::diagonalOf(const Block& block, double* scratch) const {
  kernels_.widen(block.size, diagonal_ + block.begin, diagonalUnit_, true, scratch);
  return scratch;
}

FloatStep FloatSweeps::pairAt(int pair, const Block& block) const {
  return {history_.floats(kS, pair) + block.begin, history_.floats(kY, pair) + block.begin,
          r_ + block.begin};
}

Measures FloatSweeps::observe(Point from, Point to, bool mayBeTaken) {
  if (from.x == to.x) end_ = kInStep;  // a start
  if (mayBeTaken && !marked_) markHeld(from);
  firstSweep(from, to, mayBeTaken);
  Measures measures = measuresOf(totals_.data());
  if (end_ == kInStep) return measures;
  measures.scaledGradient = measures.gradient;
  if (measures.gradient > kSmallGradient) return measures;
  double sums[kMeasures];
  space_.sweep({sums, kMeasures, kMeasureSums, kMeasures}, [&](const Block& block, double* totals) {
    FloatScratch unused;
    kernels_.narrow(block.size, block.of(to), block.of(to), {}, units_,
                    {unused.entries, unused.entries, unused.entries}, totals);
  });
  measures.scaledGradient = sums[kLargestScaledP];
  return measures;
}

void FloatSweeps::firstSweep(Point from, Point to, bool products) {
  const int first = full() ? 1 : 0;  // the oldest pair is about to go
  const bool known = end_ != kInStep;
  const Totals totals = firstTotals(products || known);
  const int m = width();
  space_.sweep(totals, [&](const Block& block, double* sums) {
    [[maybe_unused]] const FlushToZero flush;
    FloatOutput y(space_, history_.floats(kY, pairs()), block);
    FloatOutput p(space_, r_, block);
    FloatStep step = {pairAt(pairs(), block).s, y.get(), p.get()};
    const Columns kept = history_.columns(kS, block, first);
    double* sp = sums + kMeasures;
    double* sy = sp + m;
    if (known) {
      return kernels_.observe(block.size, from.g + block.begin, to.g + block.begin, units_, step,
                              diagonal_ + block.begin, kept, sums, sp + first, sy + first);
    }
    FloatOutput s(space_, history_.floats(kS, pairs()), block);
    step.s = s.get();
    kernels_.narrow(block.size, block.of(from), block.of(to), block.limits, units_, step, sums);
    if (!products) return;
    FloatScratch freeY;
    FloatScratch side;
    const double changedBefore = sums[kChanged];
    kernels_.weigh(block.size, step, diagonal_ + block.begin, freeY.entries,
                   block.limited() ? side.entries : nullptr, sums);
    kernels_.dots(block.size, kept, step.p, block.limited() ? freeY.entries : step.y, sp + first,
                  sy + first);
    if (sums[kChanged] > changedBefore) addChanges(block, side.entries, sy + m);
  });
}

bool FloatSweeps::unitsFit() const {
  return fits(totals_[kLargestS], units_.s) && fits(totals_[kLargestY], units_.y) &&
         fits(totals_[kLargestP], units_.p);
}

/// Sweep 1 takes its units from the step before. Where they were far off, it is done again.
void FloatSweeps::fitUnits(Point from, Point to) {
  for (int attempt = 0; attempt < 2 && !unitsFit(); ++attempt) sweepInOwnUnits(from, to);
}

void FloatSweeps::sweepInOwnUnits(Point from, Point to) {
  units_ = {powerOfTwoNear(totals_[kLargestS]), powerOfTwoNear(totals_[kLargestY]),
            powerOfTwoNear(totals_[kLargestP])};
  end_ = kInStep;
  firstSweep(from, to, true);
}

bool FloatSweeps::suffices(Point from, Point to) {
  fitUnits(from, to);
  return spreadFits_ && unitsFit() && std::isfinite(totals_[kSDs] + totals_[kYDy]) &&
         std::abs(totals_[kSy]) >= kLeastAgreement * totals_[kAbsoluteSy];
}

void FloatSweeps::learn(Point /*from*/, Point to, double bend) {
  end_ = kInStep;
  if (totals_[kChanged] > 0) applyChanges();
  const double sy = totals_[kSy] * units_.s * units_.y;
  if (usable(sy) && hasCurvature(totals_.data())) {
    history_.applyScales(kS, sp(), units_.p);
    history_.applyScales(kS, this->sy(), units_.y);
    if (full()) std::copy_n(largestS_.begin() + 1, pairs() - 1, largestS_.begin());
    keepPair(sy, totals_[kSp] * units_.s * units_.p, bend, units_.s, units_.y);
    largestS_[pairs() - 1] = totals_[kLargestS];
    // D is not rescaled: its unit is.
    const Lesson lesson = lessonOf(totals_.data(), freeVariables(), bend);
    secondSweep({1, 1 / totals_[kYDy], 1 / totals_[kSDs], lesson.update.share, lesson.update.count},
                pairs() - 1);
    const double scale = lesson.scale / second_[kNewYDy] * (units_.s * reciprocal(units_.y));
    if (usable(scale)) {
      diagonalUnit_ = powerOfTwoNear(scale);
      gamma_ = scale * reciprocal(diagonalUnit_);
    }
  } else if (pairs() > 0) {
    productsOfGradient();
    secondSweep({}, pairs());
  } else {
    return forget(to, {});
  }
  solveForC(a_.data(), c(), units_.p * diagonalUnit_);
}

void FloatSweeps::resume(Point at) {
  sweepInOwnUnits(at, at);
  rebuildTriangle(at);
  productsOfGradient();
  secondSweep({}, pairs());
  marked_ = true;
  solveForC(a_.data(), c(), units_.p * diagonalUnit_);
}

void FloatSweeps::productsOfGradient() {
  space_.sweep({sp(), 2 * pairs()}, [&](const Block& block, double* sums) {
    [[maybe_unused]] const FlushToZero flush;
    const float* p = r_ + block.begin;
    kernels_.dots(block.size, history_.columns(kS, block), p, p, sums, sums + pairs());
  });
  history_.applyScales(kS, sp(), units_.p);
}

/// Updates D by the given pair, or only marks it.
void FloatSweeps::secondSweep(const DiagonalUpdate& update, int pair) {
  solveForA();
  const double factor = -reciprocal(units_.p);
  for (int j = 0; j < pairs(); ++j) {
    coefficients_[j] = static_cast<float>(a_[j] * history_.scale(kY, j) * factor);
  }
  space_.sweep(secondTotals(), [&](const Block& block, double* sums) {
    [[maybe_unused]] const FlushToZero flush;
    kernels_.learn(block.size, pairAt(pair, block), block.limited(), update,
                   diagonal_ + block.begin, history_.columns(kY, block), coefficients_.data(),
                   sums);
  });
}

/// Keeps D about 1, once r no longer needs its unit.
void FloatSweeps::centerDiagonal() {
  const double top = second_[kLargestD];
  const double inverseBottom = second_[kLargestInverseD];
  spreadFits_ = top * inverseBottom <= kDiagonalRange;
  if (top <= kUnitRange * inverseBottom && inverseBottom <= kUnitRange * top) return;
  if (!spreadFits_) return;
  const double shift = powerOfTwoNear(std::sqrt(inverseBottom / top));
  space_.eachIndex([&](int64_t i) { diagonal_[i] *= static_cast<float>(shift); });
  diagonalUnit_ /= shift;
}

double FloatSweeps::aim(Point at, double* trial) {
  const double rUnit = units_.p * diagonalUnit_;
  double largest = gamma_ * rUnit * second_[kLargestR];
  for (int j = 0; j < pairs(); ++j) largest = std::max(largest, std::abs(c()[j]) * largestS_[j]);
  units_.s = powerOfTwoNear(largest);
  const double factor = -reciprocal(units_.s);
  for (int j = 0; j < pairs(); ++j) {
    coefficients_[j] = static_cast<float>(c()[j] * history_.scale(kS, j) * factor);
  }
  const auto scale = static_cast<float>(gamma_ * rUnit * factor);
  const double limitedSlope = space_.sum([&](const Block& block) {
    [[maybe_unused]] const FlushToZero flush;
    const Columns columns = history_.columns(kS, block);
    Output out(space_, trial, block);
    if (!block.limited()) {
      FloatOutput s(space_, history_.floats(kS, pairs()), block);
      kernels_.aim(block.size, columns, {coefficients_.data(), r_ + block.begin, scale, s.get()},
                   units_.s, at.x + block.begin, out.data());
      return 0.0;
    }
    Output end(space_, step_, block);
    return kernels_.aimWithin(block.size, columns,
                              {coefficients_.data(), r_ + block.begin, scale, nullptr}, units_.s,
                              block.of(at), block.limits, end.data(), out.data());
  });
  const double endSlope = slope(second_[kPr] * units_.p * rUnit);
  centerDiagonal();
  units_.y = units_.p = powerOfTwoNear(totals_[kLargestP]);
  if (space_.box().limited()) return std::isfinite(endSlope) ? limitedSlope : endSlope;
  end_ = kInColumn;
  return endSlope;
}

void FloatSweeps::widenStep() {
  if (end_ != kInColumn) return;
  space_.each([&](const Block& block) {
    kernels_.widen(block.size, pairAt(pairs(), block).s, units_.s, false, step_ + block.begin);
  });
  end_ = kInBoth;
}

/// Whoever reads d may move the trial.
double* FloatSweeps::step() {
  widenStep();
  end_ = kInStep;
  return step_;
}

void FloatSweeps::visitStep(Archive& archive, int64_t n) {
  widenStep();
  space_.rest();
  archive.doubles(step_, n);
}

void FloatSweeps::visit(Archive& archive) {
  const int64_t n = space_.size();
  if (archive.restores()) restorePadding(pairs());
  archive.numbers(diagonalUnit_, gamma_);
  archive.flag(wasLimited_);
  archive.floats(diagonal_, n, diagonalUnit_, true);
  visitPairs(archive);
  bool hints = true;
  bool atEnd = end_ != kInStep;
  archive.flag(hints);
  if (hints) {
    archive.numbers(units_.s, units_.y, units_.p);
    archive.doubles(largestS_.data(), pairs());
    archive.flag(spreadFits_);
    archive.flag(atEnd);
    if (atEnd) archive.array(history_.floats(kS, pairs()), 4 * n);
  }
  if (!archive.restores()) return;
  for (int j = 0; !hints && j < pairs(); ++j) largestS_[j] = history_.scale(kS, j);
  std::fill(diagonal_ + n, diagonal_ + padded(n), 1.0F);
  end_ = hints && atEnd && !space_.box().limited() ? kInBoth : kInStep;
  marked_ = !space_.box().limited();
}

}  // namespace qqn
