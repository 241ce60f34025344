#pragma once

#include <cstdint>

// Powers of two from 2^-1000 to 2^1000, which scale a number without rounding it. The functions
// have internal linkage, so that the kernels of each instruction set may use them.

namespace qqn {

template <class Change>
static inline double withBits(double value, Change change) {
  uint64_t bits = 0;
  __builtin_memcpy(&bits, &value, sizeof bits);
  bits = change(bits);
  __builtin_memcpy(&value, &bits, sizeof bits);
  return value;
}

/// The largest one that is not above `size`.
static inline double powerOfTwoNear(double size) {
  const double atLeast = size > 0x1p-1000 ? size : 0x1p-1000;
  return withBits(atLeast < 0x1p1000 ? atLeast : 0x1p1000,
                  [](uint64_t bits) { return bits & (uint64_t{0x7ff} << 52); });
}

/// 1 / power, without the wait for a division.
static inline double reciprocal(double power) {
  return withBits(power, [](uint64_t bits) { return (uint64_t{0x7fe} << 52) - bits; });
}

}  // namespace qqn
