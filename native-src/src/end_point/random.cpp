#include "end_point/end_point.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// The output function of SplitMix64.
uint64_t mix(uint64_t z) {
  z += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

/// A seeded random direction, as long as the gradient step.
class Random final : public EndPoint {
 public:
  Random(Space& space, const Settings& settings)
      : space_(space), seed_(static_cast<uint64_t>(settings[QQN_SEED])) {}

  void restart() override { draws_ = 0; }

  void propose(Point /*at*/, const double* /*lastStep*/, double* step) override {
    const double length = norm(space_, step);
    ++draws_;
    space_.eachIndex([&](int64_t i) { step[i] = uniform(seed_, draws_, i) - 0.5; });
    assign(space_, {{length / norm(space_, step), step}}, step);
  }

  void visit(Archive& archive) override { archive.counter(draws_); }

 private:
  Space& space_;
  uint64_t seed_;
  int64_t draws_ = 0;
};

}  // namespace

double uniform(uint64_t seed, uint64_t draw, uint64_t index) {
  return static_cast<double>(mix(mix(mix(seed) + draw) + index) >> 11) * 0x1p-53;
}

std::unique_ptr<EndPoint> makeRandom(Space& space, const Settings& settings) {
  return std::make_unique<Random>(space, settings);
}

}  // namespace qqn
