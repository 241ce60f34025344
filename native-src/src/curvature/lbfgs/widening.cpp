#include "curvature/lbfgs/float_sweeps.h"
#include "curvature/lbfgs/lbfgs.h"

namespace qqn {
namespace {

/// The pairs that the run may keep in doubles: as many as asked for, or else as fit in the floats'
/// memory or in 64 MB. What the floats do not use is never touched until then.
int widePairs(const Problem& problem) {
  const int most = mostPairs(problem.settings);
  if (problem.settings[QQN_LEAST_MEMORY] == most) return most;
  const int64_t room = std::max<int64_t>(FloatSweeps::lentBytes(problem) - 8 * problem.n, 64000000);
  return static_cast<int>(std::clamp<int64_t>(room / (16 * problem.n), 1, most));
}

int64_t sharedBytes(const Problem& problem) {
  return std::max(FloatSweeps::lentBytes(problem), Lbfgs::lentBytes(problem.n, widePairs(problem)));
}

/// Floats for as long as they suffice, then doubles in the same memory, until the next cold start.
class Widening final : public Curvature {
 public:
  Widening(Space& space, const Problem& problem)
      : space_(space),
        memory_(sharedBytes(problem) / 8),
        doubles_(space, problem, widePairs(problem), memory_.data()),
        floats_(space, problem, memory_.data(), doubles_.step()) {}

  int pairs() const override { return wide_ ? doubles_.pairs() : floats_.pairs(); }

  void clear() override {
    setWide(false);
    floats_.clear();
  }

  /// Floats are never what ends a run.
  void distrust() override {
    if (!wide_) widen();
  }

  void learn(Point from, Point to, double bend) override {
    if (!wide_ && floats_.suffices(from, to)) return floats_.learn(from, to, bend);
    if (!wide_) {
      widen();
      doubles_.observe(from, to, true);
    }
    doubles_.learn(from, to, bend);
  }

  Measures observe(Point from, Point to, bool mayBeTaken) override {
    return wide_ ? doubles_.observe(from, to, mayBeTaken) : floats_.observe(from, to, mayBeTaken);
  }
  double aim(Point at, double* trial) override {
    return wide_ ? doubles_.aim(at, trial) : floats_.aim(at, trial);
  }
  void forget(Point at, Guess guess) override { active().forget(at, guess); }
  void stretch(const double* least) override { active().stretch(least); }
  void resume(Point at) override { active().resume(at); }
  double* step() override { return active().step(); }
  void downhill(Point at, bool scaled, double* out) override { active().downhill(at, scaled, out); }
  double cauchyShare(Point at, const double* v) override { return active().cauchyShare(at, v); }
  void apply(Point at, double* v) override { active().apply(at, v); }
  void visitStep(Archive& archive, int64_t n) override { active().visitStep(archive, n); }

  void visit(Archive& archive) override {
    bool wide = wide_;
    archive.flag(wide);
    setWide(wide);
    active().visit(archive);
  }

 private:
  Curvature& active() { return wide_ ? static_cast<Curvature&>(doubles_) : floats_; }

  void setWide(bool wide) {
    if (wide_ && !wide) floats_.restorePadding();
    wide_ = wide;
  }

  /// Keeps H0, which the two hold in different parts of the memory, and drops the pairs.
  void widen() {
    space_.each([&](const Block& b) { floats_.diagonalOf(b, doubles_.diagonal() + b.begin); });
    doubles_.keepDiagonal(floats_.gamma());
    wide_ = true;
  }

  Space& space_;
  Buffer memory_;
  Lbfgs doubles_;
  FloatSweeps floats_;
  bool wide_ = false;
};

}  // namespace

extern const ModelKind kFloatSweeps = {QQN_MODEL_FLOAT_SWEEPS,
                                       "FLOATS",
                                       isPlainQuasiNewton,
                                       makeModel<Widening>,
                                       [](const Problem& problem) {
                                         const int64_t pairs = mostPairs(problem.settings);
                                         return sharedBytes(problem) + 8 * problem.n +
                                                32 * pairs * pairs;
                                       },
                                       Pairs::mostTotals};

}  // namespace qqn
