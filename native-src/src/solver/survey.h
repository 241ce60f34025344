#pragma once

#include "kernels/vectors.h"
#include "search/search.h"

namespace qqn {

/// Shows, whatever their units, that no variable has more to give, or else measures their scales.
///
/// Any step with a change of gradient y proves that the curvature along variable i is at least
/// y_i^2 / s'y, and so bounds the decrease that is left along it. The last step usually clears
/// every variable. The others are probed together, each so far that it predicts the same decrease,
/// and then further until its own slope changes.
class Survey {
 public:
  /// The change of gradient over the last step.
  struct LastStep {
    const double* gradientBefore = nullptr;  // null if there is none to go by
    double curvature = 0;                    // s'y
  };

  explicit Survey(Space& space) : space_(space) {}

  /// A decrease of at most `lost` does not count. `marks` holds the state of each variable, and at
  /// the end the inverse curvature of those that have more to give, and 0 for the others. Returns
  /// whether a probe is wanted.
  bool begin(Point at, LastStep last, double lost, double* marks);
  void offer(Point at, const double* marks, double* trial);
  /// A probe whose value misses its slopes by more than `tolerance` has gone too far.
  bool record(Point at, Point probe, const Sample& sample, double tolerance, double* marks);

  double lost() const { return lost_; }
  /// The decrease that was found.
  double gain() const { return gain_; }
  /// Whether some variable could not be probed far enough.
  bool blocked() const { return open_ > 0; }

  void visit(Archive& archive);

 private:
  double stepOf(double x, double p, double reach) const;
  double clearingChange(double curvature, double least) const;
  double weigh(Point at, Point probe, double curvature, bool measures, double* marks);
  bool giveUp(Point at, double* marks);

  Space& space_;
  double lost_ = 0;
  double share_ = 0;    // of it that each variable predicts up to reach 1
  double open_ = 0;     // variables neither cleared nor measured
  double reach_ = 1;    // of the probe on offer
  double floor_ = 0;    // the last reach that was sound
  double ceiling_ = 0;  // the least that was not
  double gain_ = 0;
  int probes_ = 0;
};

}  // namespace qqn
