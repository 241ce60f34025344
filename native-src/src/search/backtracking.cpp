#include "search/bracket.h"
#include "search/solvers.h"

namespace qqn {
namespace {

/// Armijo's rule, with steps from quadratic interpolation.
class Backtracking final : public Search {
 public:
  void start(double slope, double limit) override {
    trials_ = Trials(limit);
    bracket_ = Bracket(slope);
  }

  // A cut by orders of magnitude may have gone too far, and a step that short gains nothing.
  bool accepts(const Sample& sample) const override {
    return sample.decreases() && (!bracket_.closed() || sample.flattens() ||
                                  bracket_.other.t <= Bracket::kWide * sample.t);
  }

  Verdict next(const Sample& sample) override {
    bracket_.add(sample);
    if (bracket_.located()) return {Verdict::kTakeBest};
    if (bracket_.best.t >= trials_.limit()) return {Verdict::kGiveUp};
    return trials_.ask(bracket_.locate(trials_.count()));
  }

  void visit(Archive& archive) override {
    trials_.visit(archive);
    bracket_.visit(archive);
  }

 private:
  Trials trials_;
  Bracket bracket_;
};

}  // namespace

std::unique_ptr<Search> makeBacktracking() { return std::make_unique<Backtracking>(); }

}  // namespace qqn
