#include "direction/end_point.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// d = rate * (gradient step) + decay * (last step). Without decay it is gradient descent.
class Momentum final : public EndPoint {
 public:
  Momentum(Space& space, const Settings& settings)
      : space_(space),
        rate_(settings.fixedRate() ? settings[QQN_RATE] : 1),
        decay_(settings.whole(QQN_END_POINT) == QQN_END_GRADIENT_DESCENT ? 0
                                                                         : settings[QQN_DECAY]) {}

  void propose(Point /*at*/, const double* lastStep, double* step) override {
    assign(space_, {{rate_, step}, {decay_, lastStep}}, step);
  }

 private:
  Space& space_;
  double rate_;
  double decay_;
};

}  // namespace

std::unique_ptr<EndPoint> makeMomentum(Space& space, const Settings& settings) {
  return std::make_unique<Momentum>(space, settings);
}

}  // namespace qqn
