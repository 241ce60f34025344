// The objectives of Springs.java, Rosenbrock.java and Problem.java. The harness checks that the
// first values agree.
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

constexpr double kTie = 0.04;
constexpr double kWall = 10;
constexpr double kRounding = 0.1;

inline double Quadratic(const double* x, double* gradient, std::size_t n) {
  const std::size_t last = n - 1;
  double sum = 0;
  double left = 0;
  for (std::size_t i = 0; i < last; ++i) {
    const double here = x[i];
    const double right = x[i + 1] - here;
    gradient[i] = kTie * here + left - right;
    sum += kTie * here * here + right * right;
    left = right;
  }
  const double end = x[last];
  gradient[last] = kTie * end + left;
  return (sum + kTie * end * end) / 2;
}

inline double Valley(const double* x, double* gradient, std::size_t n) {
  const std::size_t last = n - 1;
  double sum = 0;
  for (std::size_t i = 0; i < last; i += 2) {
    const double here = x[i];
    const double along = 1 - here;
    const double across = x[i + 1] - here * here;
    gradient[i] = -2 * along - 4 * kWall * here * across;
    gradient[i + 1] = 2 * kWall * across;
    sum += along * along + kWall * across * across;
  }
  if (last % 2 == 0) {
    const double along = 1 - x[last];
    gradient[last] = -2 * along;
    sum += along * along;
  }
  return sum;
}

inline double Absolute(const double* x, double* gradient, std::size_t n) {
  const std::size_t last = n - 1;
  double sum = 0;
  double before = 0;
  for (std::size_t i = 0; i <= last; ++i) {
    const double residual = i < last ? x[i] - x[i + 1] / 2 : x[i];
    const double length = std::sqrt(kRounding * kRounding + residual * residual);
    const double slope = residual / length;
    gradient[i] = slope - before / 2;
    sum += length - kRounding;
    before = slope;
  }
  return sum;
}

enum class Problem : std::uint8_t { kQuadratic, kValley, kAbsolute, kChain };

inline double Evaluate(Problem problem, const double* x, double* gradient, std::size_t n) {
  if (problem == Problem::kQuadratic) return Quadratic(x, gradient, n);
  if (problem == Problem::kValley) return Valley(x, gradient, n);
  return problem == Problem::kAbsolute ? Absolute(x, gradient, n) : Rosenbrock(x, gradient, n);
}

inline std::size_t Starts(Problem problem, std::size_t n) {
  return problem == Problem::kChain ? 1 : std::clamp<std::size_t>(4000 / n, 1, 32);
}

inline double Start(Problem problem, std::size_t n, std::size_t seed, std::size_t i) {
  return problem == Problem::kChain ? RosenbrockStart(i) : 4 * Noise(seed * n + i) - 2;
}

}  // namespace bench
