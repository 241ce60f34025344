#include "direction/end_point.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// A seeded random direction, as long as the gradient step.
class Random final : public EndPoint {
 public:
  Random(Space& space, const Settings& settings)
      : space_(space), seed_(static_cast<uint64_t>(settings[QQN_SEED])) {}

  void restart() override { draws_ = 0; }

  void propose(Point /*at*/, const double* /*lastStep*/, double* step) override {
    const double length = norm(space_, step);
    ++draws_;
    space_.each([&](const Block& block) {
      for (int64_t i = block.begin; i < block.begin + block.size; ++i) {
        step[i] = uniform(seed_, draws_, i) - 0.5;
      }
    });
    assign(space_, {{length / norm(space_, step), step}}, step);
  }

  void visit(Archive& archive) override { archive.counter(draws_); }

 private:
  Space& space_;
  uint64_t seed_;
  int64_t draws_ = 0;
};

}  // namespace

std::unique_ptr<EndPoint> makeRandom(Space& space, const Settings& settings) {
  return std::make_unique<Random>(space, settings);
}

}  // namespace qqn
