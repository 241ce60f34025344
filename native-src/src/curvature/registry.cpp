#include "curvature/curvature.h"
#include "end_point/end_point.h"

namespace qqn {

extern const ModelKind kDense, kFloatSweeps, kOperatorLbfgs, kLbfgs;

namespace {

/// Of those with one key, the first that serves the problem is taken.
constexpr const ModelKind* kModels[] = {&kDense, &kFloatSweeps, &kOperatorLbfgs, &kLbfgs};

}  // namespace

bool isModel(int kind) {
  return std::any_of(std::begin(kModels), std::end(kModels),
                     [&](const ModelKind* model) { return model->key == kind; });
}

const ModelKind* modelFor(const Problem& problem) {
  for (const ModelKind* model : kModels) {
    if (model->key == problem.settings[QQN_MODEL] && model->serves(problem)) return model;
  }
  return nullptr;
}

bool isPlainQuasiNewton(const Problem& problem) {
  const Settings& settings = problem.settings;
  return endPointOf(settings).make == nullptr && settings[QQN_SCALING] == QQN_SCALING_DIAGONAL &&
         settings[QQN_LEG] == QQN_LEG_CAUCHY && settings[QQN_WARM_UP] <= 1 &&
         settings[QQN_SINGLE_PRECISION] == 0 && problem.gemv == nullptr;
}

int mostPairs(const Settings& settings) {
  return endPointOf(settings).fixedRate() ? 0 : settings.whole(QQN_MEMORY);
}

}  // namespace qqn
