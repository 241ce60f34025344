#pragma once

#include "search/search.h"

namespace qqn {

/// What is known of an evaluated point.
struct Standing {
  double value = 0;           // with the L1 term
  double gradient = 0;        // max |p|
  double scaledGradient = 0;  // max |p| max(1, |x|)

  void visit(Archive& archive) { archive.numbers(value, gradient, scaledGradient); }
};

/// An evaluated trial.
struct Trial {
  Sample sample;  // its value is the plain change of f
  Standing standing;
  double largestStep = 0;
  bool observedToBeTaken = false;
};

/// The lowest trial of a search that decreases f. Its point and gradient are set aside in Slots.
struct BestTrial {
  Trial trial;
  double merit = 0;  // the change of f as the search saw it
  bool exists = false;

  void visit(Archive& archive) {
    trial.sample.visit(archive);
    trial.standing.visit(archive);
    archive.numbers(trial.largestStep, merit);
  }
};

}  // namespace qqn
