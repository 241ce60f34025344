#include "solver/solver.h"

#include <cmath>

namespace qqn {

Solver::Solver(const Problem& problem, Slots::Lent lent)
    : settings_(problem.settings),
      space_(problem.n, *kernelsFor(settings_.whole(QQN_INSTRUCTION_SET)), problem.box,
             problem.threads(), QuasiNewton::mostTotals(settings_.pairs())),
      slots_(space_, lent),
      direction_(space_, settings_, problem.preconditioner, problem.gemv),
      path_(space_, direction_, settings_),
      search_(makeSearch(settings_.whole(QQN_SEARCH))),
      stopping_(space_, settings_) {}

int64_t Solver::bytes(const Problem& problem) {
  const int64_t n = problem.n;
  return Space::bytes(n, QuasiNewton::mostTotals(problem.settings.pairs())) + Slots::bytes(n) +
         Direction::bytes(n, problem.settings) + Path::bytes(n);
}

void Solver::start(bool warm) {
  warm_ = warm && started();
  slots_.restart();
  space_.box().clamp(slots_.trialX());
  direction_.restart(warm_);
  path_.restart();
  space_.rest();
  phase_ = kStarting;
  outcome_ = {};
  here_ = {NAN, NAN, NAN};
  lastParameter_ = 0;
  hasBest_ = iterated_ = suspect_ = false;
  iterations_ = evaluations_ = failedSearches_ = 0;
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
  const double* measures = direction_.model().observe(start, start, false);
  here_ = {value + measures[kPenalty], measures[kLargestP], measures[kLargestScaledP]};
  if (!std::isfinite(here_.value) || !std::isfinite(measures[kRemaining])) {
    return finish({QQN_STATUS_NON_FINITE_START});
  }
  stopping_.begin(here_, start.x, warm_);
  progress_.begin(here_);
  direction_.resume(start);
  const Outcome outcome = stopping_.atPoint(here_);
  if (outcome.ends()) return finish(outcome);
  beginIteration();
}

void Solver::stop(qqn_status status) {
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
  switch (fact) {
    case QQN_FACT_STATUS:
      return phase_ == kFinished ? outcome_.status : QQN_STATUS_RUNNING;
    case QQN_FACT_VALUE:
      return here_.value;
    case QQN_FACT_GRADIENT_NORM:
      return here_.gradient;
    case QQN_FACT_STEP:
      return lastParameter_;
    case QQN_FACT_ITERATIONS:
      return static_cast<double>(iterations_);
    case QQN_FACT_EVALUATIONS:
      return static_cast<double>(evaluations_);
    case QQN_FACT_FAILED_SEARCHES:
      return static_cast<double>(failedSearches_);
    case QQN_FACT_OBSERVED:
      return outcome_.observed;
    case QQN_FACT_EXPECTED:
      return outcome_.expected;
    default:
      return NAN;
  }
}

void Solver::applyInverseHessian(double* v) {
  direction_.model().apply(slots_.here(), v);
  space_.rest();
}

void Solver::visit(Archive& archive) {
  archive.constant(space_.size());
  settings_.visitShape(archive);
  archive.choice(phase_, kFinished);
  outcome_.visit(archive);
  here_.visit(archive);
  best_.sample.visit(archive);
  best_.standing.visit(archive);
  archive.numbers(best_.largestStep, bestMerit_, parameter_, lastParameter_);
  for (bool* flag : {&hasBest_, &warm_, &iterated_, &suspect_}) archive.flag(*flag);
  for (int64_t* count : {&iterations_, &evaluations_, &failedSearches_}) archive.counter(*count);
  stopping_.visit(archive);
  progress_.visit(archive);
  diagnosis_.visit(archive);
  search_->visit(archive);
  slots_.visit(archive);
  path_.visit(archive);
  direction_.visit(archive);
}

}  // namespace qqn
