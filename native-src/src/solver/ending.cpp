// What happens when the iteration cannot, or need not, go on.

#include <cmath>

#include "solver/evidence.h"
#include "solver/solver.h"

namespace qqn {
namespace {

/// A step below this share of x moves it in its last few digits only.
constexpr double kCreep = 1e-11;
/// A run that has met the default rule need not move a variable by less than this many
/// roundings.
constexpr double kSettled = 1e-8 / DBL_EPSILON;
/// A gradient shows decreases far below the noise in the value, which add up along a valley.
constexpr double kBelowNoise = 1e-4;
/// A claim of convergence has allowed for what the model promises, and the survey's bounds on that
/// are this loose.
constexpr double kForeseen = 1e3;

}  // namespace

/// The previous iterate is still in the trial slot.
bool Solver::idles(bool gaveUp) {
  progress_.steps(gaveUp);
  if (progress_.improves(here_, gaveUp) || direction_.fixedRate()) return progress_.hopeless();
  if (gaveUp) return progress_.idles(Progress::kUnsettled);
  const double* x = slots_.here().x;
  const bool moving = distance(space_, x, slots_.trialX()) > kCreep * norm(space_, x);
  return progress_.idles(moving ? Progress::kMoving : Progress::kCreeping);
}

void Solver::recover() {
  if (phase_ == kSearching && !iterated_) ++failedSearches_;
  outcome_ = {};
  beginProbing();
}

/// A wrong gradient vanishes at a wrong point, so convergence after a suspect step is checked.
void Solver::conclude(const Outcome& claim) {
  outcome_ = claim;
  if (suspect_ && claim.is(kTrustsGradient)) return beginProbing();
  if (!stopping_.isOwn(claim)) return finish(claim);
  diagnosis_ = {};
  const bool afterStep = phase_ == kSearching && iterated_;
  beginSurvey(afterStep ? Survey::LastStep{slots_.trialG(), lastCurvature_} : Survey::LastStep{});
}

void Solver::beginProbing() {
  // Near the origin x says nothing of its scale, but the start does.
  const double startSize = stopping_.startSize();
  const double least = 0.01 * (startSize > 0 ? std::min(1.0, startSize) : 1);
  const double size = direction_.aimDownhill(slots_.here());
  const double unit = diagnosis_.begin(here_.value, size, least);
  assign(space_, {{unit, direction_.step()}}, direction_.step());
  phase_ = kProbing;
  offerProbe();
}

void Solver::offerProbe() {
  parameter_ = diagnosis_.next();
  place(space_, slots_.here(), {{parameter_, direction_.step()}}, slots_.trialX());
}

void Solver::onProbe(double value) {
  const Diagnosis::Stakes stakes = {std::max(std::abs(here_.value), progress_.descent(here_.value)),
                                    progress_.negligible(here_.value)};
  if (diagnosis_.record(measure(value, false).sample, stakes)) return offerProbe();
  if (diagnosis_.fault().ends()) return beginDoubling(diagnosis_.fault());
  const Finding& line = diagnosis_.finding();
  const bool cutShort = line.jump > 0 && outcome_.status != QQN_STATUS_GRADIENT_TOLERANCE;
  if (cutShort || (line.rough && outcome_.status == QQN_STATUS_PRECISION_LIMIT)) outcome_ = {};
  if (outcome_.ends() && !stopping_.isOwn(outcome_)) return finish(outcome_);

  // Where noise has hidden the descent from the search, the gradient may still lead on.
  const bool noisier = line.noise > progress_.tolerance(here_.value) / 4;
  if (noisier) progress_.hear(line.noise, here_.value);
  const bool matters =
      std::max(promise_, kRoundings * line.noise) > progress_.negligible(here_.value);
  if (outcome_.ends() || !noisier || !matters || line.rough || progress_.hopeless()) {
    return beginSurvey({});
  }
  progress_.goOn();
  goOn();
}

double Solver::noise() const {
  return diagnosis_.probed() ? diagnosis_.finding().noise : progress_.noise(here_.value);
}

void Solver::beginSurvey(Survey::LastStep last) {
  const Extent gradient = gradientExtent(space_, slots_.here());
  const double byRoundingOfX = DBL_EPSILON * gradient.length * gradient.sizeAlong;
  double hidden = kRoundings * std::max(noise(), DBL_EPSILON * std::abs(here_.value));
  double lost = kRoundings * byRoundingOfX;
  if (outcome_.ends()) {
    hidden = std::max(hidden, progress_.negligible(here_.value));
    lost = std::max(lost, std::min(hidden, kForeseen * promise_));
  }
  if (outcome_.status == QQN_STATUS_GRADIENT_TOLERANCE)
    lost = std::max(lost, kSettled * byRoundingOfX);
  lost = std::max(lost, kBelowNoise * hidden);
  phase_ = kSurveying;
  if (!survey_.begin(slots_.here(), last, lost, direction_.step())) return judge();
  survey_.offer(slots_.here(), direction_.step(), slots_.trialX());
}

void Solver::onSurvey(double value) {
  const Sample sample = measure(value, false).sample;
  const double tolerance = std::max(
      {progress_.tolerance(here_.value), survey_.lost(), progress_.negligible(here_.value)});
  if (!survey_.record(slots_.here(), slots_.trial(), sample, tolerance, direction_.step())) {
    return judge();
  }
  survey_.offer(slots_.here(), direction_.step(), slots_.trialX());
}

/// Converges, tries again with what the probes have shown, or stalls.
void Solver::judge() {
  const bool blocked = survey_.blocked();
  if (blocked && !diagnosis_.probed()) return recover();  // noise may be what blocks it
  if (outcome_.ends() && !blocked && survey_.gain() <= survey_.lost()) {
    return beginDoubling(outcome_);
  }
  const double value = here_.value;
  const Evidence evidence = {diagnosis_.finding(),
                             noise(),
                             survey_.gain(),
                             survey_.lost(),
                             blocked,
                             promise_,
                             progress_.descent(value),
                             progress_.negligible(value),
                             progress_.worthwhile(value),
                             progress_.retry(),
                             progress_.hopeless()};
  const Evidence::Remedy remedy = evidence.remedy();
  if (remedy == Evidence::kConverge) {
    return beginDoubling(
        {QQN_STATUS_PRECISION_LIMIT, evidence.left(), evidence.lost() / kRoundings});
  }
  if (remedy == Evidence::kStall) {
    return beginDoubling({QQN_STATUS_STALLED, std::max(evidence.left(), promise_), noise()});
  }
  const bool keepsPairs = remedy == Evidence::kStretch && direction_.hasPairs();
  const bool keepsScales = remedy != Evidence::kBeginAfresh;
  if (!keepsPairs) model_->distrust();
  if (keepsScales) model_->stretch(direction_.step());
  if (!keepsPairs) model_->forget(slots_.here(), {keepsScales});
  goOn();
}

/// Goes back to the iteration after probes.
void Solver::goOn() {
  if (direction_.hasPairs()) {
    model_->observe(slots_.here(), slots_.here(), false);
    model_->resume(slots_.here());
  }
  outcome_ = {};
  spent_ = 0;
  resuming_ = true;
  phase_ = kPreconditioning;
  beginIteration();
}

/// Far out, the rounding of x can end a fall that has no end. Twice x is then lower still.
void Solver::beginDoubling(const Outcome& outcome) {
  const Point here = slots_.here();
  if (!stopping_.hasRunOff(here_, here.x)) return finish(outcome);
  outcome_ = outcome;
  phase_ = kDoubling;
  place(space_, here, {{1, here.x}}, slots_.trialX());
}

void Solver::onDoubling(double value) {
  const double change = value == -HUGE_VAL ? value : measure(value, false).sample.value;
  if (!(change < -progress_.descent(here_.value) / 4)) return finish(outcome_);
  finish({QQN_STATUS_UNBOUNDED, here_.value, stopping_.startValue()});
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
