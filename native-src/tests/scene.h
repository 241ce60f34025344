#pragma once

// What the kernels are run on. Vectors have exactly the entries that a kernel may touch, so that
// AddressSanitizer sees any access past the end.

#include <functional>

#include "samples.h"

namespace qqn::test {

/// A step within one orthant and a box, with variables on bounds, fixed, at zero and free.
struct Scene {
  Scene(int size, bool limited) : n(size), hasLimits(limited) {
    for (int i = 0; limited && i < n; ++i) {
      const double side = i % 2 == 0 ? 1 : -1;
      x0[i] = side * std::abs(x0[i]);
      x1[i] = side * std::abs(x1[i]);
      if (i % 3 == 0) weight[i] = 0;
      if (i % 5 == 1) lower[i] = std::min(x0[i], x1[i]);
      if (i % 5 == 2) upper[i] = std::max(x0[i], x1[i]);
      if (i % 5 == 3) (i % 4 < 2 ? x0 : x1)[i] = 0;
      if (i % 11 == 4) lower[i] = upper[i] = x0[i] = x1[i];
    }
  }

  Point from() const { return {x0.data(), g0.data()}; }
  Point to() const { return {x1.data(), g1.data()}; }
  Limits limits() const {
    return hasLimits ? Limits{lower.data(), upper.data(), weight.data()} : Limits{};
  }

  int n;
  bool hasLimits;
  Draws draws{static_cast<unsigned>(n)};
  Vector x0 = draws.vector(n, -2, 2), x1 = draws.vector(n, -2, 2);
  Vector g0 = draws.vector(n), g1 = draws.vector(n), step = draws.vector(n, -3, 3);
  Vector diagonal = draws.vector(n, 0.5, 2), weight = draws.vector(n, 0, 1);
  Vector lower = Vector(n, -2.5), upper = Vector(n, HUGE_VAL);
};

using Outputs = std::vector<Vector>;
using Exercise = std::function<Outputs(const Kernels&, const Scene&)>;

/// Each instruction set of this machine against the plain twins.
inline void compareAt(const std::vector<int>& sizes, std::initializer_list<bool> limitedCases,
                      double tolerance, const Exercise& run) {
  for (const int size : sizes) {
    for (const bool limited : limitedCases) {
      const Scene scene(size, limited);
      const Outputs expected = run(plain::kTable, scene);
      for (const int set : instructionSets()) {
        const Outputs actual = run(*kernelsFor(set), scene);
        for (size_t k = 0; k < expected.size(); ++k) {
          ASSERT_TRUE(agree(actual[k], expected[k], tolerance))
              << "output " << k << ", set " << set << ", size " << size << ", limits " << limited;
        }
      }
    }
  }
}

}  // namespace qqn::test
