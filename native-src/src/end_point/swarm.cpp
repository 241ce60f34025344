#include "end_point/end_point.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

constexpr int kRemembered = 3;

/// The gradient step, plus inertia, plus a pull of random strength in each variable toward the
/// best points before this one. Every step descends, so those are the latest.
class Swarm final : public EndPoint {
 public:
  Swarm(Space& space, const Settings& settings)
      : space_(space),
        seed_(static_cast<uint64_t>(settings[QQN_SEED])),
        inertia_(settings[QQN_DECAY]),
        points_(kRemembered * space.size()) {}

  void restart() override { seen_ = 0; }

  void propose(Point at, const double* lastStep, double* step) override {
    const int64_t known = std::min<int64_t>(seen_, kRemembered);
    space_.eachIndex([&](int64_t i) {
      double pull = 0;
      for (int64_t k = 0; k < known; ++k) {
        pull += uniform(seed_, seen_, i * kRemembered + k) * (point(k)[i] - at.x[i]);
      }
      step[i] += inertia_ * lastStep[i] + pull / kRemembered;
    });
    copy(space_, at.x, point(seen_++ % kRemembered));
  }

  void visit(Archive& archive) override {
    archive.counter(seen_);
    archive.doubles(points_.data(), kRemembered * space_.size());
  }

 private:
  double* point(int64_t k) const { return points_.data() + k * space_.size(); }

  Space& space_;
  uint64_t seed_;
  double inertia_;
  Buffer points_;
  int64_t seen_ = 0;
};

}  // namespace

std::unique_ptr<EndPoint> makeSwarm(Space& space, const Settings& settings) {
  return std::make_unique<Swarm>(space, settings);
}

}  // namespace qqn
