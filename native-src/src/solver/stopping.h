#pragma once

#include "kernels/space.h"
#include "settings.h"
#include "solver/outcome.h"
#include "solver/trial.h"

namespace qqn {

/// The rules that end a run which is making progress.
class Stopping {
 public:
  Stopping(Space& space, const Settings& settings) : space_(space), settings_(settings) {}

  /// Forgets the scale of the earlier runs' gradients, which a warm start keeps.
  void forget() { start_ = {}; }
  void begin(const Standing& start, const double* x);

  /// The target, and the gradient tolerances that were set.
  Outcome atPoint(const Standing& now) const;
  /// Those, the value and step tolerances, and a fall without end.
  Outcome afterStep(const Standing& before, const Standing& now, const double* from,
                    const double* to, double largestStep) const;
  /// Whether the default rule is in force, and the gradient meets it.
  bool near(const Standing& now) const;
  /// The rest of that rule, which looks at the next step; null if the model knows no curvature.
  Outcome beforeStep(const Standing& now, const double* x, const double* step) const;
  /// Whether that rule is in force, and the step, which promises a decrease lost in rounding, is
  /// too short to matter.
  bool isSpent(const Standing& now, const double* x, const double* step, double promise) const;
  /// Whether the gradient has fallen as it does only where f is smooth.
  bool hasFlattened(const Standing& now) const;
  /// Whether a claim of convergence rests on the solver's own rules rather than on the caller's.
  bool isOwn(const Outcome& claim) const;
  /// Whether both the value and x have gone far beyond the start's.
  bool hasRunOff(const Standing& now, const double* x) const;

  double startValue() const { return start_.value; }
  double startSize() const { return startSize_; }

  void visit(Archive& archive);

 private:
  bool defaultRule() const;

  Space& space_;
  const Settings& settings_;
  Standing start_;
  double startSize_ = 0;
};

}  // namespace qqn
