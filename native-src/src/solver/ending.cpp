// What happens when the iteration cannot, or need not, go on.

#include <cmath>

#include "solver/solver.h"

namespace qqn {
namespace {

/// A step below this share of x moves it in its last few digits only.
constexpr double kCreep = 1e-11;

}  // namespace

/// The previous iterate is still in the trial slot.
bool Solver::idles(bool gaveUp) {
  if (progress_.improves(here_, gaveUp) || direction_.fixedRate()) return false;
  if (gaveUp) return progress_.idles(Progress::kUnsettled);
  const double* x = slots_.here().x;
  const bool moving = distance(space_, x, slots_.trialX()) > kCreep * norm(space_, x);
  return progress_.idles(moving ? Progress::kMoving : Progress::kCreeping);
}

/// Tries afresh along the gradient, then with each variable scaled by its size, then asks why not.
void Solver::recover() {
  if (phase_ == kSearching && !iterated_) ++failedSearches_;
  int retries = progress_.retry();
  if (retries == 0 && !direction_.hasPairs()) retries = progress_.retry();  // just tried
  model_->distrust();  // which may drop the pairs
  if (retries >= 2) return beginProbing();
  model_->forget(slots_.here(), {retries > 0});
  phase_ = kPreconditioning;
  beginIteration();
}

/// A wrong gradient vanishes at a wrong point, so convergence after a suspect step is checked.
void Solver::conclude(const Outcome& outcome) {
  if (!suspect_ || !outcome.is(kTrustsGradient)) return finish(outcome);
  outcome_ = outcome;
  beginProbing();
}

void Solver::beginProbing() {
  // Near the origin x says nothing of its scale, but the start does.
  const double startSize = stopping_.startSize();
  const double least = 0.01 * (startSize > 0 ? std::min(1.0, startSize) : 1);
  const double size = direction_.aimDownhill(slots_.here());
  const double longest = diagnosis_.begin(here_.value, size, least);
  assign(space_, {{longest, direction_.step()}}, direction_.step());
  phase_ = kProbing;
  offerProbe();
}

void Solver::offerProbe() {
  parameter_ = diagnosis_.next();
  place(space_, slots_.here(), {{parameter_, direction_.step()}}, slots_.trialX());
}

void Solver::onProbe(double value) {
  if (diagnosis_.record(measure(value, false).sample)) return offerProbe();
  if (!outcome_.ends()) return finish(diagnosis_.verdict());
  const Outcome fault = diagnosis_.gradientFault();
  finish(fault.ends() ? fault : outcome_);
}

/// A run that ends inside a search keeps that search's best trial.
void Solver::finish(const Outcome& outcome) {
  if (best_.exists && best_.trial.standing.value < here_.value) {
    slots_.takeBack();
    slots_.swap();
    here_ = best_.trial.standing;
  }
  best_.exists = false;
  outcome_ = outcome;
  phase_ = kFinished;
}

}  // namespace qqn
