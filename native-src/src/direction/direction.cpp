#include "direction/direction.h"

#include <cfloat>
#include <cmath>

#include "kernels/vectors.h"

namespace qqn {
namespace {

/// The first step is at least this share of the variables' size, so that it changes them.
constexpr double kVisibleShare = 1e-6;
/// The length of a step in units of each variable's own size.
constexpr double kRelativeLength = 0.01;
/// In such a step, a variable at zero counts as this share of the largest.
constexpr double kSizeOfZero = 1e-12;

bool needsLastStep(const Settings& settings) {
  return settings.whole(QQN_END_POINT) != QQN_END_LBFGS ||
         settings.whole(QQN_CURVE) == QQN_CURVE_MOMENTUM;
}

bool needsOperator(const Settings& settings) {
  return settings.whole(QQN_SCALING) == QQN_SCALING_GIVEN_OPERATOR;
}

double positiveAndFinite(double value) { return std::clamp(value, DBL_MIN, DBL_MAX); }

}  // namespace

Direction::Direction(Space& space, const Settings& settings, const Field& preconditioner,
                     Blas::Gemv gemv)
    : space_(space),
      scaling_(settings.whole(QQN_SCALING)),
      scaledGradientSteps_(settings.whole(QQN_LEG) == QQN_LEG_CAUCHY && !settings.fixedRate()),
      warmUp_(std::max(1, std::min(settings.whole(QQN_WARM_UP), settings.pairs()))),
      preconditioner_(preconditioner),
      model_(space, settings, gemv),
      step_(space.size()),
      lastStep_(needsLastStep(settings) ? space.size() : 0),
      endPoint_(makeEndPoint(space, settings)),
      operator_(needsOperator(settings) ? std::make_unique<OperatorScaling>(space, model_)
                                        : nullptr) {}

int64_t Direction::bytes(int64_t n, const Settings& settings) {
  const int64_t pairs = settings.pairs();
  const int vectors = 2 + (needsLastStep(settings) ? 1 : 0) + (needsOperator(settings) ? 1 : 0) +
                      endPointVectors(settings);
  return 8 * (vectors * n + 2 * pairs * pairs) +
         History::bytes(n, settings.pairs(), settings[QQN_SINGLE_PRECISION] != 0);
}

void Direction::restart(bool keepPairs) {
  if (!keepPairs) model_.clear();
  if (!hasPairs()) fill(space_, 1, model_.diagonal());
  if (lastStep_.data() != nullptr) fill(space_, 0, lastStep_.data());
  if (endPoint_) endPoint_->restart();
}

void Direction::resume(Point at) {
  if (hasPairs()) {
    model_.resume(at, step());
  } else {
    forget(at, kUniform);
  }
}

void Direction::learn(Point from, Point to, double bend) {
  if (lastStep_.data() != nullptr) assign(space_, {{1, to.x}, {-1, from.x}}, lastStep_.data());
  model_.absorb(from, to, scaling_ == QQN_SCALING_DIAGONAL ? bend : 1, step());
  if (!hasPairs() && model_.history().capacity() > 0) forget(to, kUniform);
}

void Direction::forget(Point at, Guess guess) {
  model_.clear();
  if (scaling_ <= QQN_SCALING_SCALAR) guessDiagonal(at, guess);
  if (scaling_ != QQN_SCALING_GIVEN_DIAGONAL) return;
  space_.each([&](const Block& block) {
    const double* given = preconditioner_.from(block.begin);
    for (int i = 0; i < block.size; ++i) model_.diagonal()[block.begin + i] = 1 / given[i];
  });
}

void Direction::guessDiagonal(Point at, Guess guess) {
  double* diagonal = model_.diagonal();
  const double largestX = guess == kRelative ? largest(space_, at.x) : 0;
  if (scaling_ == QQN_SCALING_SCALAR || largestX == 0) {
    scaledGradient(space_, at, 1, nullptr, step());
    const double length = positiveAndFinite(norm(space_, step()));
    const double stride = std::max(1.0, kVisibleShare * sizeAlong(space_, at.x, step(), length));
    fill(space_, positiveAndFinite(stride / length), diagonal);
    return;
  }
  // D = c w^2 with w = |x|, and c such that |d / w| has the chosen length.
  space_.each([&](const Block& block) {
    for (int64_t i = block.begin; i < block.begin + block.size; ++i) {
      diagonal[i] = at.x[i] == 0 ? kSizeOfZero * largestX : std::abs(at.x[i]);
    }
  });
  scaledGradient(space_, at, 1, diagonal, step());
  const double c = kRelativeLength / positiveAndFinite(norm(space_, step()));
  space_.each([&](const Block& block) {
    for (int64_t i = block.begin; i < block.begin + block.size; ++i) {
      diagonal[i] = positiveAndFinite(c * diagonal[i] * diagonal[i]);
    }
  });
}

double Direction::aim(Point at, double* trial) {
  if (modelled()) return model_.step(at, step(), trial);
  const bool warm = model_.history().count() >= warmUp_;
  downhill(at, scaledGradientSteps_ || warm, step());
  if (endPoint_ && (warm || model_.history().capacity() == 0)) {
    endPoint_->propose(at, lastStep(), step());
  }
  const double slope = confine(space_, at, step());
  place(space_, at, {{1, step()}}, trial);
  return slope;
}

double Direction::aimDownhill(Point at) {
  scaledGradient(space_, at, -1, nullptr, step());
  if (largest(space_, step()) == 0) fill(space_, 1, step());  // every way is level
  assign(space_, {{1 / positiveAndFinite(largest(space_, step())), step()}}, step());
  assign(space_, {{1 / norm(space_, step()), step()}}, step());
  return sizeAlong(space_, at.x, step(), 1);
}

void Direction::downhill(Point at, bool scaled, double* out) {
  const double weight = scaled ? -model_.gamma() : -1;
  if (operator_) {
    assign(space_, {{weight, operator_->gradient()}}, out);
    return;
  }
  const bool diagonal = scaled || scaling_ == QQN_SCALING_GIVEN_DIAGONAL;
  scaledGradient(space_, at, weight, diagonal ? model_.diagonal() : nullptr, out);
}

/// The exact share, p'H0 p / v'Bv, costs a product for every two pairs. In the metric of H0^-1 it
/// is the length of d's projection on v if the two are parallel, and falls as the angle opens. The
/// fourth power of the cosine takes as few evaluations as the exact share does.
double Direction::cauchyShare(Point at, const double* v) {
  if (!modelled() || operator_) return 1;  // d is not the model's step, or H0^-1 is unknown
  double sums[3];
  space_.sweep({sums, 3}, [&](const Block& block, double* totals) {
    const double* d = step() + block.begin;
    const double* leg = v + block.begin;
    const double* diagonal = model_.diagonal() + block.begin;
    Scratch scratch;
    Scratch scaled;
    for (int i = 0; i < block.size; ++i) scaled.entries[i] = d[i] / diagonal[i];
    const double* p = projected(space_, block, at, scratch);
    totals[0] -= blockDot(space_, block, p, leg);
    totals[1] -= blockDot(space_, block, p, d);
    totals[2] += blockDot(space_, block, scaled, d);
  });
  const double projection = sums[1] / sums[0];
  const double squaredCosine = projection * (model_.gamma() * sums[1] / sums[2]);
  const double share = projection * squaredCosine * squaredCosine;
  return share > 0 && share < 1 ? share : 1;
}

void Direction::visit(Archive& archive) {
  model_.visit(archive);
  archive.doubles(step(), space_.size());
  if (lastStep_.data() != nullptr) archive.doubles(lastStep_.data(), space_.size());
  if (endPoint_) endPoint_->visit(archive);
  if (operator_) operator_->visit(archive);
}

}  // namespace qqn
