#include "curvature/lbfgs/lbfgs.h"

#include "kernels/output.h"

namespace qqn {
namespace {

History::Shape shapeOf(const Problem& problem, int capacity) {
  return {capacity, problem.settings[QQN_SINGLE_PRECISION] != 0};
}

}  // namespace

Lbfgs::Lbfgs(Space& space, const Problem& problem, int capacity, double* lent)
    : Pairs(space, problem, shapeOf(problem, capacity),
            lent == nullptr ? nullptr : lent + Buffer::stride(8 * problem.n)),
      scaling_(problem.settings.whole(QQN_SCALING)),
      diagonal_(space.size(), lent),
      step_(space.size()) {}

int64_t Lbfgs::bytes(const Problem& problem) {
  return 16 * problem.n + Pairs::bytes(problem.n, shapeOf(problem, mostPairs(problem.settings)));
}

int64_t Lbfgs::lentBytes(int64_t n, int capacity) {
  return 8 * Buffer::stride(8 * n) + History::bytes(n, {capacity, false});
}

Measures Lbfgs::observe(Point from, Point to, bool mayBeTaken) {
  const Totals totals = firstTotals(mayBeTaken);
  const int m = width();
  const int first = full() ? 1 : 0;  // the oldest pair is about to go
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
    if (sums[kChanged] > changedBefore) addChanges(block, side.entries, sy + m);
  });
  return measuresOf(totals_.data());
}

void Lbfgs::learn(Point from, Point to, double bend) {
  if (scaling_ != QQN_SCALING_DIAGONAL) bend = 1;
  if (totals_[kChanged] > 0) applyChanges();
  if (capacity() > 0 && hasCurvature(totals_.data())) {
    history_.applyScales(kS, sp());
    history_.applyScales(kS, sy());
    keepPair(totals_[kSy], totals_[kSp], bend, powerOfTwoNear(totals_[kLargestS]),
             powerOfTwoNear(totals_[kLargestY]));
    const Lesson lesson = lessonFor(bend);
    secondSweep(from, to, &lesson.update);
    rescale(lesson.scale / second_[kNewYDy]);
  } else if (pairs() > 0) {
    productsAt(to);
    secondSweep(to, to, nullptr);
  } else if (capacity() > 0) {
    forget(to, {});
  }
  solveForC(a_.data(), c());
}

Lesson Lbfgs::lessonFor(double bend) const {
  if (scaling_ == QQN_SCALING_DIAGONAL) return lessonOf(totals_.data(), freeVariables(), bend);
  return {{scaling_ == QQN_SCALING_SCALAR ? totals_[kYDy] / totals_[kSy] : 1}, totals_[kSy]};
}

void Lbfgs::rescale(double gamma) {
  if (usable(gamma)) gamma_ = gamma;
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

/// Stores the new pair if there is an `update`.
void Lbfgs::secondSweep(Point from, Point to, const DiagonalUpdate* update) {
  solveForA();
  negatedCoefficients(kY, a_.data());
  space_.sweep(secondTotals(), [&](const Block& block, double* sums) {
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
  negatedCoefficients(kS, c());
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
  return space_.box().limited() ? limitedSlope : slope(second_[kPr]);
}

void Lbfgs::negatedCoefficients(Side side, const double* values) {
  for (int j = 0; j < pairs(); ++j) work_[j] = -values[j];
  history_.applyScales(side, work_.data());
}

void Lbfgs::clear() {
  dropPairs();
  fill(space_, 1, diagonal());
}

void Lbfgs::forget(Point at, Guess guess) {
  dropPairs();
  if (!guess.kept || scaling_ != QQN_SCALING_DIAGONAL) {
    guessDiagonal(space_, problem_, at, guess.value, diagonal());
  }
}

void Lbfgs::stretch(const double* least) {
  if (scaling_ == QQN_SCALING_DIAGONAL) stretchDiagonal(space_, least, gamma_, diagonal());
}

void Lbfgs::visit(Archive& archive) {
  archive.number(gamma_);
  archive.flag(wasLimited_);
  archive.doubles(diagonal(), space_.size());
  visitPairs(archive);
}

extern const ModelKind kLbfgs = {
    QQN_MODEL_PAIRS,  "PAIRS",      [](const Problem& /*problem*/) { return true; },
    makeModel<Lbfgs>, Lbfgs::bytes, Lbfgs::mostTotals};

}  // namespace qqn
