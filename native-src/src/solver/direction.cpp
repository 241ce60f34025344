#include "solver/direction.h"

#include "kernels/vectors.h"

namespace qqn {
namespace {

bool needsLastStep(const Settings& settings) {
  return endPointOf(settings).make != nullptr || settings[QQN_CURVE] == QQN_CURVE_MOMENTUM;
}

}  // namespace

Direction::Direction(Space& space, Curvature& model, const Settings& settings)
    : space_(space),
      model_(model),
      kind_(endPointOf(settings)),
      scaledGradientSteps_(settings[QQN_LEG] == QQN_LEG_CAUCHY && !fixedRate()),
      warmUp_(std::max(1, std::min(settings.whole(QQN_WARM_UP), mostPairs(settings)))),
      lastStep_(needsLastStep(settings) ? space.size() : 0),
      endPoint_(kind_.make == nullptr ? nullptr : kind_.make(space, settings)) {}

int64_t Direction::bytes(const Problem& problem) {
  const Settings& settings = problem.settings;
  return 8 * problem.n * ((needsLastStep(settings) ? 1 : 0) + endPointOf(settings).vectors);
}

void Direction::restart() {
  if (lastStep_.data() != nullptr) fill(space_, 0, lastStep_.data());
  if (endPoint_) endPoint_->restart();
}

void Direction::taken(Point from, Point to) {
  if (lastStep_.data() != nullptr) assign(space_, {{1, to.x}, {-1, from.x}}, lastStep_.data());
}

double Direction::aim(Point at, double* trial) {
  if (modelled()) return model_.aim(at, trial);
  const bool warm = model_.pairs() >= warmUp_;
  double* d = step();
  downhill(at, scaledGradientSteps_ || warm, d);
  if (endPoint_ && (warm || fixedRate())) endPoint_->propose(at, lastStep(), d);
  const double slope = confine(space_, at, d);
  place(space_, at, {{1, d}}, trial);
  return slope;
}

double Direction::aimDownhill(Point at) {
  double* d = step();
  scaledGradient(space_, at, -1, nullptr, d);
  if (largest(space_, d) == 0) fill(space_, 1, d);  // every way is level
  assign(space_, {{1 / positiveAndFinite(largest(space_, d)), d}}, d);
  assign(space_, {{1 / norm(space_, d), d}}, d);
  return extent(space_, at.x, d).sizeAlong;
}

void Direction::visit(Archive& archive) {
  model_.visitStep(archive, space_.size());
  if (lastStep_.data() != nullptr) archive.doubles(lastStep_.data(), space_.size());
  if (endPoint_) endPoint_->visit(archive);
}

}  // namespace qqn
