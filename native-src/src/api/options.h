#pragma once

#include "api/sizing.h"

namespace qqn {

enum OptionTrait : unsigned {
  kWhole = 1,        // takes whole numbers only
  kBetweenRuns = 2,  // may change after qqn_prepare
  kInImage = 4,      // an image goes on only in a solver with the same value,
  kChosen = 8,       // or in one that was left to choose it
};

/// Checks each qqn_option as it is set, and supplies the values of the others.
class Options {
 public:
  static Settings defaults();
  /// False if `option` is not a qqn_option.
  static bool has(int option, OptionTrait trait);

  /// Throws std::invalid_argument.
  void set(Problem& problem, int option, double value);
  /// Fills in the options that depend on the problem and were not set.
  void resolve(Problem& problem) const;
  /// Takes an option's value from an image. Returns false if the caller has asked for another.
  bool adopt(Problem& problem, int option, double value);

 private:
  Given given_;
};

}  // namespace qqn
