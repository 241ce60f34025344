#include "search/minimizer.h"
#include "search/solvers.h"

namespace qqn {
namespace {

/// Halves the bracket by the sign of the slope. A midpoint above the best sample is an end whatever
/// its slope, so the search cannot settle in a higher valley.
struct Bisection : Narrowing<Bracket> {
  using Narrowing::Narrowing;

  double propose() const { return interval.midpoint(); }
};

}  // namespace

std::unique_ptr<Search> makeBisection() { return std::make_unique<Minimizer<Bisection>>(); }

}  // namespace qqn
