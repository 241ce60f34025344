#pragma once

#include <array>

#include "qqn/qqn.h"

namespace qqn {

constexpr int kMostPairs = 1000;

/// The value in use of every qqn_option. api/options.cpp has their ranges and defaults.
struct Settings {
  double operator[](qqn_option option) const { return values[option]; }
  int whole(qqn_option option) const { return static_cast<int>(values[option]); }

  std::array<double, 32> values{};
};

}  // namespace qqn
