#include "solver/solver.h"

#include <cmath>

namespace qqn {

Solver::Solver(const Problem& problem, Slots::Lent lent)
    : settings_(problem.settings),
      modelKind_(*modelFor(problem)),
      space_(problem.n, *kernelsFor(settings_.whole(QQN_INSTRUCTION_SET)), problem.box,
             settings_.whole(QQN_THREADS), modelKind_.mostTotals(problem)),
      slots_(space_, lent),
      model_(modelKind_.make(space_, problem)),
      direction_(space_, *model_, settings_),
      path_(space_, direction_, settings_),
      search_(makeSearch(settings_.whole(QQN_SEARCH))),
      stopping_(space_, settings_),
      survey_(space_) {}

int64_t Solver::bytes(const Problem& problem) {
  const ModelKind& model = *modelFor(problem);
  return Space::bytes(problem.n, model.mostTotals(problem)) + Slots::bytes(problem.n) +
         model.bytes(problem) + Direction::bytes(problem) + Path::bytes(problem.n);
}

void Solver::start(bool warm) {
  slots_.restart();
  space_.box().clamp(slots_.trialX());
  if (!warm) stopping_.forget();
  if (!warm || model_->pairs() == 0) model_->clear();
  direction_.restart();
  path_.restart();
  space_.rest();
  phase_ = kStarting;
  outcome_ = {};
  here_ = {NAN, NAN, NAN};
  lastParameter_ = promise_ = 0;
  spent_ = 0;
  resuming_ = false;
  best_.exists = iterated_ = suspect_ = false;
  iterations_ = evaluations_ = failedSearches_ = 0;
}

void Solver::forgetEnding() {
  progress_ = {};
  diagnosis_ = {};
  promise_ = 0;
  spent_ = 0;
  resuming_ = false;
}

void Solver::tell(double value) {
  iterated_ = false;
  if (phase_ != kPreconditioning) ++evaluations_;
  if (phase_ == kSearching) {
    onTrial(value);
  } else if (phase_ == kStarting) {
    onStart(value);
  } else if (phase_ == kProbing) {
    onProbe(value);
  } else if (phase_ == kSurveying) {
    onSurvey(value);
  } else if (phase_ == kDoubling) {
    onDoubling(value);
  } else {
    onProduct();
  }
  if (running() && static_cast<double>(evaluations_) >= settings_[QQN_MAX_EVALUATIONS]) {
    finish({QQN_STATUS_MAX_EVALUATIONS});
  }
  space_.rest();
}

void Solver::onStart(double value) {
  slots_.swap();
  const Point start = slots_.here();
  const Measures measures = model_->observe(start, start, false);
  here_ = {value + measures.penalty, measures.gradient, measures.scaledGradient};
  if (!std::isfinite(here_.value) || !std::isfinite(measures.remaining)) {
    if (model_->pairs() == 0) model_->forget(start, {});  // H may still be asked for
    return finish({QQN_STATUS_NON_FINITE_START});
  }
  stopping_.begin(here_, start.x);
  progress_.begin(here_);
  if (direction_.hasPairs()) {
    model_->resume(start);
  } else {
    model_->forget(start, {false, here_.value});
  }
  const Outcome outcome = stopping_.atPoint(here_);
  if (outcome.ends()) return finish(outcome);
  beginIteration();
}

void Solver::stop(int status) {
  iterated_ = false;
  finish({status});
  space_.rest();
}

void Solver::discard() {
  phase_ = kIdle;
  outcome_ = {};
}

int Solver::event() const {
  const int iterated = iterated_ ? QQN_ITERATED : 0;
  if (phase_ == kFinished) return QQN_FINISHED | iterated | (1 - slots_.trialIndex());
  return (phase_ == kPreconditioning ? QQN_PRECONDITION : 0) | iterated | slots_.trialIndex();
}

double Solver::fact(int fact) const {
  const bool finished = phase_ == kFinished;
  // clang-format off
  switch (fact) {
    case QQN_FACT_STATUS: return finished ? outcome_.status : QQN_STATUS_RUNNING;
    case QQN_FACT_CONVERGED: return finished && outcome_.is(kConverged) ? 1 : 0;
    case QQN_FACT_VALUE: return here_.value;
    case QQN_FACT_GRADIENT_NORM: return here_.gradient;
    case QQN_FACT_STEP: return lastParameter_;
    case QQN_FACT_ITERATIONS: return static_cast<double>(iterations_);
    case QQN_FACT_EVALUATIONS: return static_cast<double>(evaluations_);
    case QQN_FACT_FAILED_SEARCHES: return static_cast<double>(failedSearches_);
    case QQN_FACT_OBSERVED: return outcome_.observed;
    case QQN_FACT_EXPECTED: return outcome_.expected;
    case QQN_FACT_JUMP: return finished && outcome_.status == QQN_STATUS_STALLED ? diagnosis_.finding().jump : 0;
    default: return NAN;
  }
  // clang-format on
}

void Solver::applyInverseHessian(double* v) {
  model_->apply(slots_.here(), v);
  space_.rest();
}

}  // namespace qqn
