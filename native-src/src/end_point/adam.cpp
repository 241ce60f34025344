#include <cmath>

#include "end_point/end_point.h"

namespace qqn {
namespace {

constexpr double kSquareDecay = 0.999;
constexpr double kEpsilon = 1e-8;

/// Kingma and Ba (2015), with their constants.
class Adam final : public EndPoint {
 public:
  Adam(Space& space, const Settings& settings)
      : space_(space),
        rate_(settings[QQN_RATE]),
        decay_(settings[QQN_DECAY]),
        moments_(2 * space.size()) {}

  void restart() override {
    std::fill_n(moments_.data(), 2 * space_.size(), 0.0);
    decayPower_ = squareDecayPower_ = 1;
  }

  void propose(Point /*at*/, const double* /*lastStep*/, double* step) override {
    decayPower_ *= decay_;
    squareDecayPower_ *= kSquareDecay;
    const double meanScale = rate_ / (1 - decayPower_);
    const double squareScale = 1 / (1 - squareDecayPower_);
    double* mean = moments_.data();
    double* square = mean + space_.size();
    space_.eachIndex([&](int64_t i) {
      mean[i] = decay_ * mean[i] + (1 - decay_) * step[i];
      square[i] = kSquareDecay * square[i] + (1 - kSquareDecay) * step[i] * step[i];
      step[i] = meanScale * mean[i] / (std::sqrt(squareScale * square[i]) + kEpsilon);
    });
  }

  void visit(Archive& archive) override {
    archive.numbers(decayPower_, squareDecayPower_);
    archive.doubles(moments_.data(), 2 * space_.size());
  }

 private:
  Space& space_;
  double rate_;
  double decay_;
  Buffer moments_;
  double decayPower_ = 1;
  double squareDecayPower_ = 1;
};

}  // namespace

std::unique_ptr<EndPoint> makeAdam(Space& space, const Settings& settings) {
  return std::make_unique<Adam>(space, settings);
}

}  // namespace qqn
