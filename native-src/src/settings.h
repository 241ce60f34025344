#pragma once

#include <array>
#include <cstdint>

#include "archive.h"
#include "qqn/qqn.h"

namespace qqn {

constexpr int kMostPairs = 1000;

/// The value of every qqn_option.
class Settings {
 public:
  static constexpr int kOptions = QQN_SEED + 1;
  static constexpr int kLastStoppingRule = QQN_MAX_ITERATIONS;

  explicit Settings(int64_t n);

  /// Throws std::invalid_argument.
  void set(int option, double value);
  /// Throws std::invalid_argument if the options make no sense together.
  void checkCombination() const;

  double operator[](qqn_option option) const { return values_[option]; }
  int whole(qqn_option option) const { return static_cast<int>(values_[option]); }

  /// Whether the method is a baseline that keeps no pairs and does not search.
  bool fixedRate() const { return whole(QQN_END_POINT) >= QQN_END_GRADIENT_DESCENT; }
  int pairs() const { return fixedRate() ? 0 : whole(QQN_MEMORY); }

  /// Visits the options that decide a checkpoint's layout. They must match when it is restored.
  void visitShape(Archive& archive) const;

 private:
  std::array<double, kOptions> values_{};
};

}  // namespace qqn
