#pragma once

#include "path/path.h"
#include "solver/diagnosis.h"
#include "solver/direction.h"
#include "solver/progress.h"
#include "solver/slots.h"
#include "solver/stopping.h"
#include "solver/survey.h"

namespace qqn {

/// The iteration, as a state machine: it offers a point and is told the value there.
class Solver {
 public:
  /// The problem must outlive the solver.
  Solver(const Problem& problem, Slots::Lent lent);
  static int64_t bytes(const Problem& problem);

  void start(bool warm);
  void tell(double value);
  void stop(int status);
  /// Forgets the run and the history.
  void discard();

  bool started() const { return phase_ != kIdle; }
  bool running() const { return phase_ != kIdle && phase_ != kFinished; }
  bool evaluated() const { return phase_ != kIdle && phase_ != kStarting; }
  /// A qqn_event.
  int event() const;
  double fact(int fact) const;
  void applyInverseHessian(double* v);

  /// One part of an image. See sections.cpp.
  struct Section {
    const char* tag;
    bool needed;  // in the present state
    void (*visit)(Solver& solver, Archive& archive);
    bool optional = false;  // for a reader
  };
  std::array<Section, 14> sections();
  void visitVersion1(Archive& archive);

 private:
  enum Phase {
    kIdle = 0,
    kStarting = 1,
    kPreconditioning = 2,
    kSearching = 3,
    kProbing = 4,
    kFinished = 5,
    kSurveying = 6,
    kDoubling = 7,
    kPhases
  };

  /// This many negligible steps in a row end a run.
  static constexpr int kSpentSteps = 2;

  void forgetEnding();
  void onStart(double value);
  void onProduct();
  void onTrial(double value);
  void onProbe(double value);
  void onSurvey(double value);
  void onDoubling(double value);

  Trial measure(double value, bool mayBeTaken);
  Sample forSearch(const Trial& trial) const;
  void beginIteration();
  void beginSearch();
  Outcome claim();
  void takeBest(bool gaveUp);
  void take(const Trial& trial, bool gaveUp);
  bool idles(bool gaveUp);
  double noise() const;
  void recover();
  void conclude(const Outcome& claim);
  void beginProbing();
  void offerProbe();
  void beginSurvey(Survey::LastStep last);
  void judge();
  void goOn();
  void beginDoubling(const Outcome& outcome);
  void finish(const Outcome& outcome);

  const Settings& settings_;
  const ModelKind& modelKind_;
  Space space_;
  Slots slots_;
  std::unique_ptr<Curvature> model_;
  Direction direction_;
  Path path_;
  std::unique_ptr<Search> search_;
  Stopping stopping_;
  Progress progress_;
  Diagnosis diagnosis_;
  Survey survey_;

  Phase phase_ = kIdle;
  Outcome outcome_;  // while probing, the convergence that is being checked, if any
  Standing here_;
  double parameter_ = 0;  // of the trial on offer
  double lastParameter_ = 0;
  double lastCurvature_ = 0;  // s'y of the step that has just been taken
  double promise_ = 0;        // the decrease that the pairs predicted at the last search
  int spent_ = 0;             // negligible steps aimed at in a row
  bool resuming_ = false;     // after probes, until the next search has begun
  BestTrial best_;
  bool iterated_ = false;
  bool suspect_ = false;  // the last change of f that could be told did not fit the gradients
  int64_t iterations_ = 0;
  int64_t evaluations_ = 0;
  int64_t failedSearches_ = 0;
};

}  // namespace qqn
