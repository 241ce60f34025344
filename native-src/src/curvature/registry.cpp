#include "curvature/curvature.h"
#include "end_point/end_point.h"

namespace qqn {

extern const ModelKind kOperatorLbfgs, kLbfgs;

const ModelKind& modelFor(const Problem& problem) {
  // The first that serves the problem is taken, and L-BFGS serves all.
  for (const ModelKind* model : {&kOperatorLbfgs}) {
    if (model->serves(problem)) return *model;
  }
  return kLbfgs;
}

int mostPairs(const Settings& settings) {
  return endPointOf(settings).fixedRate() ? 0 : settings.whole(QQN_MEMORY);
}

}  // namespace qqn
