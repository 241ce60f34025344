#pragma once

#include <memory>

#include "archive.h"
#include "kernels/space.h"
#include "problem.h"

namespace qqn {

/// No run meets the default stopping rule with a larger gradient.
constexpr double kSmallGradient = 1e-8;

/// What one pass finds out about a step s. p is the projected gradient at its end.
struct Measures {
  double predicted;  // the slope of f + L1 along s at its start, times |s|
  double remaining;  // the same at its end; not finite if the gradient there is not
  double penalty;    // the L1 term at its end
  double gradient;   // max |p|
  double
      scaledGradient;  // max |p| max(1, |x|); may be just max |p| if that is above kSmallGradient
  double largestStep;  // max |s|
};

/// The initial Hessian once the pairs have been forgotten.
struct Guess {
  bool kept = false;  // H0 stays as it is, rather than treating all variables alike
  double value = 0;   // at the start of a run, where a positive one hints at the distance to go
};

/// An estimate H of the inverse Hessian, learned from pairs of steps and changes of gradient on top
/// of H0 = gamma D. It is all that the iteration knows of a model. An iteration calls `aim`,
/// `observe` for each trial, then `learn`; a model may share work between the three.
class Curvature {
 public:
  virtual ~Curvature() = default;

  /// How many pairs H is made of.
  virtual int pairs() const = 0;
  /// Drops the pairs, before the start of a run is observed.
  virtual void clear() = 0;
  /// Drops the pairs, and guesses H0.
  virtual void forget(Point at, Guess guess) = 0;
  /// Hears that the run makes no progress, before it is told to forget.
  virtual void distrust() {}
  /// Raises each entry of a learned H0 to at least that of `least`. `forget` or `resume`
  /// follows it.
  virtual void stretch(const double* least) = 0;
  /// Takes its pairs to a point that does not follow from the last one.
  virtual void resume(Point at) = 0;

  /// Measures a step. If it `mayBeTaken`, also prepares `learn`, which saves a pass.
  virtual Measures observe(Point from, Point to, bool mayBeTaken) = 0;
  /// Takes the step just observed. `bend` is the curvature at its end over its mean, s'y.
  virtual void learn(Point from, Point to, double bend) = 0;
  /// Sets d = -Hp, writes the projection of x + d to `trial`, and returns p'd. Needs a pair.
  virtual double aim(Point at, double* trial) = 0;
  /// The vector that holds d. After `learn` it belongs to the model; any other end point goes here.
  virtual double* step() = 0;

  /// out = -H0 p if `scaled`; else -p, or -P^-1 p with a preconditioner.
  virtual void downhill(Point at, bool scaled, double* out) = 0;
  /// Estimates the share of v = -H0 p at which the model is lowest. Needs `aim`.
  virtual double cauchyShare(Point at, const double* v) = 0;
  /// v <- Hv on the free variables. The run goes on as if it had not been called.
  virtual void apply(Point at, double* v) = 0;

  /// Before `aim`: whether it has written a vector for the caller's operator to multiply.
  virtual bool ask(Point /*at*/, double* /*question*/) { return false; }
  /// Takes that product. Returns whether it has written another question.
  virtual bool answer(Point /*at*/, double* /*product*/, double* /*question*/) { return false; }

  virtual void visit(Archive& archive) = 0;
  virtual void visitStep(Archive& archive, int64_t n) { archive.doubles(step(), n); }
};

/// A row of the registry.
struct ModelKind {
  int key;              // a qqn_model
  const char* section;  // of an image
  bool (*serves)(const Problem& problem);
  std::unique_ptr<Curvature> (*make)(Space& space, const Problem& problem);
  int64_t (*bytes)(const Problem& problem);
  int (*mostTotals)(const Problem& problem);  // of any of its sweeps
};

template <class Model>
std::unique_ptr<Curvature> makeModel(Space& space, const Problem& problem) {
  return std::make_unique<Model>(space, problem);
}

bool isModel(int kind);
/// Null if the settings name no model that serves the problem.
const ModelKind* modelFor(const Problem& problem);

/// Whether the method is the model's own step and leg on a learned diagonal, which every model
/// offers.
bool isPlainQuasiNewton(const Problem& problem);

/// The pairs that a model may keep: none for a fixed-rate baseline.
int mostPairs(const Settings& settings);

}  // namespace qqn
