// The objectives of Springs.java and Rosenbrock.java. The harness checks that the first values
// agree.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>

namespace bench {

inline double Noise(std::uint64_t i) {
  std::uint64_t hash = (i + 1) * 0x9E3779B97F4A7C15U;
  hash = (hash ^ (hash >> 32)) * 0xD6E8FEB86659FD93U;
  return static_cast<double>(hash >> 11) * 0x1p-53;
}

inline double Unit(std::size_t n) { return 4 / std::sqrt(static_cast<double>(n)); }

inline double Lower(std::size_t i, std::size_t n) {
  return (std::sin(static_cast<double>(i) / 64) - 0.2) * Unit(n);
}

inline double Upper(std::size_t i, std::size_t n) { return Lower(i, n) + Unit(n); }

inline double SpringsStart(std::size_t i, std::size_t n, bool bounded) {
  const double x = Noise(i) * Unit(n);
  return bounded ? std::clamp(x - Unit(n) / 2, Lower(i, n), Upper(i, n)) : x;
}

inline double Springs(const double* x, double* gradient, std::size_t n) {
  constexpr double kAnchor = 1e-3;
  double sum = 0;
  double left = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const double right = i + 1 < n ? x[i + 1] - x[i] : 0;
    gradient[i] = kAnchor * x[i] + left - right;
    sum += kAnchor * x[i] * x[i] + right * right;
    left = right;
  }
  return sum / 2;
}

inline double RosenbrockStart(std::size_t i) { return i % 2 == 0 ? -1.2 : 1; }

inline double Rosenbrock(const double* x, double* gradient, std::size_t n) {
  double sum = 0;
  double carried = 0;
  for (std::size_t i = 0; i + 1 < n; ++i) {
    const double a = 1 - x[i];
    const double b = x[i + 1] - x[i] * x[i];
    gradient[i] = carried - 2 * a - 400 * x[i] * b;
    carried = 200 * b;
    sum += a * a + 100 * b * b;
  }
  gradient[n - 1] = carried;
  return sum;
}

}  // namespace bench
