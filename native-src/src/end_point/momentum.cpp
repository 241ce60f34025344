#include "end_point/end_point.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// d = rate * (gradient step) + decay * (last step). Without decay it is gradient descent.
class Momentum final : public EndPoint {
 public:
  Momentum(Space& space, double rate, double decay) : space_(space), rate_(rate), decay_(decay) {}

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
  return std::make_unique<Momentum>(space, 1, settings[QQN_DECAY]);
}

std::unique_ptr<EndPoint> makeGradientDescent(Space& space, const Settings& settings) {
  return std::make_unique<Momentum>(space, settings[QQN_RATE], 0);
}

std::unique_ptr<EndPoint> makeHeavyBall(Space& space, const Settings& settings) {
  return std::make_unique<Momentum>(space, settings[QQN_RATE], settings[QQN_DECAY]);
}

}  // namespace qqn
