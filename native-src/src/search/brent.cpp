#include <cmath>

#include "search/minimizer.h"
#include "search/section.h"
#include "search/solvers.h"

namespace qqn {
namespace {

/// Brent (1973): the vertex of the parabola through the three lowest samples, as long as the steps
/// keep halving, and a golden section otherwise.
class Brent {
 public:
  Section interval;

  Brent() = default;
  explicit Brent(const Bracket& bracket)
      : interval(bracket), second_(bracket.other), third_(bracket.other) {}

  void add(const Sample& sample) {
    if (improves(sample, best())) {
      third_ = second_;
      second_ = best();
    } else if (sample.value <= second_.value) {
      third_ = second_;
      second_ = sample;
    } else if (sample.value <= third_.value || third_.t == second_.t) {
      third_ = sample;
    }
    interval.add(sample);
  }

  double propose() {
    const double t = best().t;
    const double least = kMinimizerTolerance * t / 4;
    double step = stepToVertex();
    const bool inside = t + step > interval.left && t + step < interval.right;
    if (inside && std::abs(stepBeforeLast_) > least &&
        std::abs(step) < std::abs(stepBeforeLast_) / 2) {
      stepBeforeLast_ = lastStep_;
      if (t + step - interval.left < least || interval.right - (t + step) < least) {
        step = std::copysign(least, interval.largerSide());
      }
    } else {
      stepBeforeLast_ = interval.largerSide();
      step = Section::kGolden * stepBeforeLast_;
    }
    lastStep_ = step;
    return t + std::copysign(std::fmax(std::abs(step), least), step);
  }

  void visit(Archive& archive) {
    interval.visit(archive);
    second_.visit(archive);
    third_.visit(archive);
    archive.numbers(lastStep_, stepBeforeLast_);
  }

 private:
  const Sample& best() const { return interval.best; }

  // Not finite unless the three samples are distinct and finite, and not on one line.
  double stepToVertex() const {
    const double toSecond = second_.t - best().t;
    const double toThird = third_.t - best().t;
    const double secondSlope = (second_.value - best().value) / toSecond;
    const double thirdSlope = (third_.value - best().value) / toThird;
    return (thirdSlope * toSecond - secondSlope * toThird) / (2 * (thirdSlope - secondSlope));
  }

  Sample second_;
  Sample third_;
  double lastStep_ = 0;
  double stepBeforeLast_ = 0;
};

}  // namespace

std::unique_ptr<Search> makeBrent() { return std::make_unique<Minimizer<Brent>>(); }

}  // namespace qqn
