#pragma once

#include <algorithm>

#include "solver/diagnosis.h"

namespace qqn {

/// All that is known of a point from which the iteration does not go on, and what follows from it.
/// The numbers are in units of f.
struct Evidence {
  enum Remedy {
    kConverge,
    kStall,
    kStretch,           // go on with the scales that the survey has measured
    kStretchAndForget,  // the same, without the pairs
    kBeginAfresh,       // with all variables alike
  };

  Finding line;
  double noise;
  double gain;     // that the survey has found
  double cleared;  // a gain that it does not count
  bool blocked;    // it could not probe some variable
  double promise;  // of the model's own step; infinite if that has overflowed
  double descent;
  double negligible;  // a decrease that nobody would miss
  double worthwhile;  // the least for which a wall is worth another try
  int retries;        // since the last progress
  bool hopeless;

  double left() const { return std::max(gain, line.decrease); }
  double lost() const { return std::max(cleared, kRoundings * noise); }

  Remedy remedy() const {
    const bool walled = line.jump > 0 || (blocked && gain <= worthwhile);
    const bool misled = promise > std::max(lost(), negligible);
    const bool last = retries >= 2 || hopeless || (walled && left() <= worthwhile);
    if (!line.rough && !blocked && !misled) {
      // The gradient can see a gain that the noise hides, and a valley can make much more of it.
      const bool tried = (last || retries > 0) && gain <= std::max(noise / 20, 1e-12 * descent);
      const bool done = tried || gain <= std::max(cleared, negligible);
      if ((done && left() <= lost()) || (last && left() <= negligible)) return kConverge;
    }
    if (last) return kStall;
    if (std::isinf(promise)) return kBeginAfresh;
    const bool measured = gain > std::max(cleared, line.decrease / 10);
    if (!measured && (retries > 0 || line.rough || line.decrease > lost())) return kBeginAfresh;
    // The pairs stay unless they are at fault, or so much is left that they will be learned anew.
    const bool keepsPairs = retries == 0 && (walled || (!misled && gain <= worthwhile));
    return keepsPairs ? kStretch : kStretchAndForget;
  }
};

}  // namespace qqn
