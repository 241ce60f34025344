#pragma once

#include "archive.h"
#include "kernels/vectors.h"

namespace qqn {

/// The caller's two slots, which swap roles instead of being copied, and a place to set aside the
/// best trial of a search.
class Slots {
 public:
  struct Lent {
    double* x[2];
    double* g[2];
  };

  Slots(Space& space, Lent lent) : space_(space), lent_(lent), aside_(2 * space.size()) {}
  static int64_t bytes(int64_t n) { return 16 * n; }

  int trialIndex() const { return trial_; }
  Point here() const { return {lent_.x[1 - trial_], lent_.g[1 - trial_]}; }
  Point trial() const { return {trialX(), trialG()}; }
  double* trialX() const { return lent_.x[trial_]; }
  double* trialG() const { return lent_.g[trial_]; }

  void restart() { trial_ = 0; }
  /// The trial becomes the current iterate.
  void swap() { trial_ = 1 - trial_; }

  void setAside() {
    copy(space_, trialX(), aside_.data());
    copy(space_, trialG(), aside_.data() + space_.size());
  }
  void takeBack() {
    copy(space_, aside_.data(), trialX());
    copy(space_, aside_.data() + space_.size(), trialG());
  }

  void visitIndex(Archive& archive) { archive.choice(trial_, 1); }
  void visit(Archive& archive, int slot) {
    archive.doubles(lent_.x[slot], space_.size());
    archive.doubles(lent_.g[slot], space_.size());
  }
  void visitAside(Archive& archive) { archive.doubles(aside_.data(), 2 * space_.size()); }

 private:
  Space& space_;
  Lent lent_;
  Buffer aside_;
  int trial_ = 0;
};

}  // namespace qqn
