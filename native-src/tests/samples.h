#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <vector>

#include "kernels/kernels.h"
#include "qqn/qqn.h"

namespace qqn::test {

using Vector = std::vector<double>;

class Draws {
 public:
  explicit Draws(unsigned seed) : engine_(seed) {}

  double uniform(double least, double most) {
    return std::uniform_real_distribution<double>(least, most)(engine_);
  }
  Vector vector(size_t n, double least = -1, double most = 1) {
    Vector v(n);
    for (double& entry : v) entry = uniform(least, most);
    return v;
  }

 private:
  std::mt19937 engine_;
};

inline std::vector<int> instructionSets() {
  std::vector<int> sets;
  for (const int set : {QQN_BASELINE, QQN_AVX2, QQN_AVX512, QQN_NEON}) {
    if (kernelsFor(set) != nullptr) sets.push_back(set);
  }
  return sets;
}

inline double inner(const Vector& a, const Vector& b) {
  double sum = 0;
  for (size_t i = 0; i < a.size(); ++i) sum += a[i] * b[i];
  return sum;
}

/// Whether every entry agrees to `tolerance` times the largest expected one.
inline testing::AssertionResult agree(const Vector& actual, const Vector& expected,
                                      double tolerance) {
  double scale = 0;
  for (const double entry : expected) scale = std::max(scale, std::abs(entry));
  for (size_t i = 0; i < expected.size(); ++i) {
    if (std::abs(actual.at(i) - expected[i]) <= tolerance * scale) continue;
    return testing::AssertionFailure() << "[" << i << "] = " << actual[i] << ", not " << expected[i]
                                       << "; off by " << actual[i] - expected[i];
  }
  return testing::AssertionSuccess();
}

}  // namespace qqn::test
