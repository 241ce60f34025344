#include "curvature/lbfgs/lbfgs.h"
#include "kernels/vectors.h"

namespace qqn {
namespace {

/// H0 = gamma P^-1 for an operator P^-1 that only the caller can apply. Each iteration asks for it
/// on the gradient (for the leg), the newest y (for gamma) and the r of sweep 2, in that order.
class OperatorLbfgs final : public Lbfgs {
 public:
  OperatorLbfgs(Space& space, const Problem& problem)
      : Lbfgs(space, problem), gradient_(space.size()) {}

  bool ask(Point at, double* question) override {
    stage_ = kGradient;
    scaledGradient(space_, at, 1, nullptr, question);
    return true;
  }

  bool answer(Point at, double* product, double* question) override {
    keepFree(space_, at, product);
    const int newest = pairs() - 1;
    if (stage_ == kGradient) copy(space_, product, gradient_.data());
    if (newest < 0) return false;
    if (stage_ == kGradient) {
      space_.each([&](const Block& block) {
        Scratch scratch;  // D is all ones
        const double* free = onFree(space_, block, at, diagonal() + block.begin, scratch);
        history_.read(kY, newest, block, free, question + block.begin);
      });
      stage_ = kChange;
      return true;
    }
    if (stage_ == kChange) {
      nextGamma_ = triangle_.column(newest)[newest] / dot(space_, question, product);
      copy(space_, step(), question);
      stage_ = kMiddle;
      return true;
    }
    copy(space_, product, step());
    rescale(nextGamma_);
    space_.sweep(secondTotals(), [&](const Block& block, double* sums) {
      const double* r = step() + block.begin;
      history_.dots(kY, 0, block, r, nullptr, sums + kYr, nullptr);
      sums[kPr] += blockDot(space_, block, at.g + block.begin, r);
    });
    solveForC(a_.data(), c());
    return false;
  }

  void downhill(Point /*at*/, bool scaled, double* out) override {
    assign(space_, {{scaled ? -gamma_ : -1, gradient_.data()}}, out);
  }

  double cauchyShare(Point /*at*/, const double* /*v*/) override { return 1; }  // P is unknown

  void visit(Archive& archive) override {
    Lbfgs::visit(archive);
    visitOperator(archive);
    archive.doubles(sp(), pairs());
    archive.doubles(a_.data(), pairs());
  }

  void visitOperator(Archive& archive) override {
    archive.choice(stage_, kStages - 1);
    archive.number(nextGamma_);
    archive.doubles(gradient_.data(), space_.size());
  }

 private:
  enum Stage { kGradient = 0, kChange = 1, kMiddle = 2, kStages };

  Buffer gradient_;  // P^-1 p
  Stage stage_ = kGradient;
  double nextGamma_ = 1;
};

}  // namespace

extern const ModelKind kOperatorLbfgs = {
    QQN_MODEL_PAIRS,
    "PAIRS",
    [](const Problem& problem) {
      return problem.settings[QQN_SCALING] == QQN_SCALING_GIVEN_OPERATOR;
    },
    makeModel<OperatorLbfgs>,
    [](const Problem& problem) { return Lbfgs::bytes(problem) + 8 * problem.n; },
    Lbfgs::mostTotals};

}  // namespace qqn
