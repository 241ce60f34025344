#include "search/minimizer.h"
#include "search/solvers.h"

namespace qqn {
namespace {

/// Tries the minimum of the cubic through both ends, else that of the parabola, else the midpoint.
class CubicQuadratic : public Narrowing<Bracket> {
 public:
  using Narrowing::Narrowing;

  double propose() {
    if (progress_.shrank(interval.width()) && interval.other.finite()) {
      for (const auto fit : {cubicMinimum, quadraticMinimum}) {
        const double t = fit(interval.best, interval.other);
        if (interval.contains(t)) return t;
      }
    }
    return interval.midpoint();
  }

  void visit(Archive& archive) {
    interval.visit(archive);
    progress_.visit(archive);
  }

 private:
  Shrinkage progress_;
};

}  // namespace

std::unique_ptr<Search> makeCubicQuadratic() {
  return std::make_unique<Minimizer<CubicQuadratic>>();
}

}  // namespace qqn
