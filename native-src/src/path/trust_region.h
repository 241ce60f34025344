#pragma once

#include <cmath>

#include "kernels/space.h"
#include "path/curve.h"
#include "search/search.h"
#include "settings.h"

namespace qqn {

/// Keeps every trial within a radius of x.
class TrustRegion {
 public:
  explicit TrustRegion(const Settings& settings)
      : initial_(settings[QQN_TRUST_RADIUS]), adapts_(settings[QQN_TRUST_ADAPTS] != 0) {}

  bool active() const { return std::isfinite(initial_); }
  void restart() { radius_ = initial_; }

  /// Takes this iteration's end point, leg and last step; those not in use are null.
  void measure(Space& space, const double* end, const double* leg, const double* momentum);

  /// The first parameter, up to `most`, at which the step `weightsAt` gives reaches the radius.
  template <class WeightsAt>
  double limit(double most, WeightsAt weightsAt) const {
    double inside = 0x1p-200;
    while (inside < 0x1p200 && 2 * inside < most && length(weightsAt(2 * inside)) < radius_) {
      inside *= 2;
    }
    double outside = std::min(2 * inside, most);
    if (length(weightsAt(outside)) <= radius_) return outside;
    for (int halvings = 0; halvings < 40; ++halvings) {
      const double middle = (inside + outside) / 2;
      (length(weightsAt(middle)) < radius_ ? inside : outside) = middle;
    }
    return inside;
  }

  /// A curve may bulge out between the points that `limit` looked at; this pulls such a step in.
  Weights confined(Weights weights) const;

  /// Grows the radius after a good step to the edge, and shrinks it after a poor or shortened one.
  void adapt(const Sample& taken, Weights weights, bool shortened);

  void visit(Archive& archive);

 private:
  double length(Weights weights) const;

  double initial_;
  bool adapts_;
  double radius_ = 0;
  double gram_[3][3] = {};
};

}  // namespace qqn
