#include "search/minimizer.h"
#include "search/section.h"
#include "search/solvers.h"

namespace qqn {
namespace {

struct GoldenSection : Narrowing<Section> {
  using Narrowing::Narrowing;

  double propose() const { return interval.best.t + Section::kGolden * interval.largerSide(); }
};

}  // namespace

std::unique_ptr<Search> makeGoldenSection() { return std::make_unique<Minimizer<GoldenSection>>(); }

}  // namespace qqn
