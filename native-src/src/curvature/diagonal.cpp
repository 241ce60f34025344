#include "curvature/diagonal.h"

#include <cmath>

#include "kernels/vectors.h"

namespace qqn {
namespace {

/// The first step is at least this share of the variables' size, so that it changes them.
constexpr double kVisibleShare = 1e-6;
/// The length of a step in units of each variable's own size.
constexpr double kRelativeLength = 0.01;
/// In such a step, a variable at zero counts as this share of the largest.
constexpr double kSizeOfZero = 1e-12;

}  // namespace

void guessDiagonal(Space& space, const Problem& problem, Point at, Guess guess, double* scratch,
                   double* diagonal) {
  const int scaling = problem.settings.whole(QQN_SCALING);
  if (scaling == QQN_SCALING_GIVEN_OPERATOR) return;
  if (scaling == QQN_SCALING_GIVEN_DIAGONAL) {
    return space.eachIndex([&](int64_t i) { diagonal[i] = 1 / *problem.preconditioner.from(i); });
  }
  const double largestX = guess == Guess::kRelative ? largest(space, at.x) : 0;
  if (scaling == QQN_SCALING_SCALAR || largestX == 0) {
    scaledGradient(space, at, 1, nullptr, scratch);
    const double length = positiveAndFinite(norm(space, scratch));
    const double stride = std::max(1.0, kVisibleShare * sizeAlong(space, at.x, scratch, length));
    return fill(space, positiveAndFinite(stride / length), diagonal);
  }
  // D = c w^2 with w = |x|, and c such that |d / w| has the chosen length.
  space.eachIndex(
      [&](int64_t i) { diagonal[i] = at.x[i] == 0 ? kSizeOfZero * largestX : std::abs(at.x[i]); });
  scaledGradient(space, at, 1, diagonal, scratch);
  const double c = kRelativeLength / positiveAndFinite(norm(space, scratch));
  space.eachIndex(
      [&](int64_t i) { diagonal[i] = positiveAndFinite(c * diagonal[i] * diagonal[i]); });
}

/// The exact share, p'H0 p / v'Bv, costs a product for every two pairs. In the metric of H0^-1 it
/// is the length of d's projection on v if the two are parallel, and falls as the angle opens. The
/// fourth power of the cosine takes as few evaluations as the exact share does.
double estimateCauchyShare(Space& space, Point at, const double* v, const double* d, double gamma,
                           const double* diagonal) {
  enum { kAlongV, kAlongD, kLength, kSums };
  double sums[kSums];
  space.sweep({sums, kSums}, [&](const Block& block, double* totals) {
    const double* end = d + block.begin;
    Scratch scratch;
    Scratch scaled;
    for (int i = 0; i < block.size; ++i) scaled.entries[i] = end[i] / diagonal[block.begin + i];
    const double* p = projected(space, block, at, scratch);
    totals[kAlongV] -= blockDot(space, block, p, v + block.begin);
    totals[kAlongD] -= blockDot(space, block, p, end);
    totals[kLength] += blockDot(space, block, scaled, end);
  });
  const double projection = sums[kAlongD] / sums[kAlongV];
  const double squaredCosine = projection * (gamma * sums[kAlongD] / sums[kLength]);
  const double share = projection * squaredCosine * squaredCosine;
  return share > 0 && share < 1 ? share : 1;
}

}  // namespace qqn
