#pragma once

#include <array>

#include "search/search.h"
#include "solver/outcome.h"

namespace qqn {

/// A decrease within this many times the noise in f is lost.
constexpr double kRoundings = 16;

/// What the line through the iterate, along the gradient, is like.
struct Finding {
  double noise = 0;     // in the value
  double decrease = 0;  // that is left on it
  double jump = 0;      // of the value on the way down; infinite where the domain ends
  bool rough = false;   // a kink, or a gradient that may be wrong

  void visit(Archive& archive) {
    archive.numbers(noise, decrease, jump);
    archive.flag(rough);
  }
};

/// Says why a run makes no progress, from probes along the gradient whose lengths fall by tens. A
/// wrong gradient misses the change of f in proportion to the length. Noise misses it by about the
/// same amount at every length and on both sides, and a jump on one side only.
class Diagnosis {
 public:
  /// The sizes, in units of f, beside which an error is judged.
  struct Stakes {
    double size;        // of the value, or of the descent if that is more
    double negligible;  // a decrease that nobody would miss
  };

  /// The probes start from the larger of the variables' own `size` and `least`. Returns the length
  /// of the probe whose parameter is 1.
  double begin(double value, double size, double least);
  /// The next probe's parameter, which is negative uphill.
  double next() const;
  /// Takes a probe whose `value` is the plain change of f. Returns whether another is wanted.
  bool record(Sample probe, Stakes stakes);

  bool probed() const { return probed_; }
  /// WRONG_GRADIENT, or RUNNING if there is no evidence of that.
  const Outcome& fault() const { return fault_; }
  const Finding& finding() const { return finding_; }

  void visit(Archive& archive);
  /// What outlasts the probes of one side.
  void visitFindings(Archive& archive);

 private:
  static constexpr int kLeastProbes = 8;
  static constexpr int kMostProbes = 20;

  bool wantsLonger(const Sample& probe, Stakes stakes) const;
  bool judgeDownhill(Stakes stakes);
  void judgeUphill(Stakes stakes);
  void judgeGradient(Stakes stakes);
  void followLine();
  double rounding() const;
  double slopeError(const Sample& probe) const;
  double noise() const;
  bool kinked() const;

  std::array<Sample, kMostProbes> probes_;
  int count_ = 0;  // the index of the probe on offer, and then of the shortest
  double value_ = 0;
  double size_ = 0;
  double unit_ = 0;
  double top_ = 1;  // the longest probe's parameter
  bool uphill_ = false;
  bool probed_ = false;
  Outcome fault_;
  Finding finding_;
};

}  // namespace qqn
