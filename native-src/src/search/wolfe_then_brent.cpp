#include <algorithm>

#include "search/solvers.h"

namespace qqn {
namespace {

class WolfeThenBrent final : public Search {
 public:
  void start(double slope, double limit) override {
    slope_ = slope;
    limit_ = limit;
    fellBack_ = false;
    wolfe_->start(slope, limit);
  }

  bool accepts(const Sample& sample) const override { return current().accepts(sample); }

  Verdict next(const Sample& sample) override {
    const Verdict verdict = current().next(sample);
    if (fellBack_ || verdict.kind != Verdict::kGiveUp) return verdict;
    fellBack_ = true;
    brent_->start(slope_, limit_);
    const double first = std::min(1.0, limit_);
    return sample.t == first ? brent_->next(sample) : Verdict{Verdict::kTry, first};
  }

  void visit(Archive& archive) override {
    archive.numbers(slope_, limit_);
    archive.flag(fellBack_);
    wolfe_->visit(archive);
    brent_->visit(archive);
  }

 private:
  Search& current() const { return fellBack_ ? *brent_ : *wolfe_; }

  std::unique_ptr<Search> wolfe_ = makeStrongWolfe();
  std::unique_ptr<Search> brent_ = makeBrent();
  double slope_ = 0;
  double limit_ = 0;
  bool fellBack_ = false;
};

}  // namespace

std::unique_ptr<Search> makeWolfeThenBrent() { return std::make_unique<WolfeThenBrent>(); }

}  // namespace qqn
