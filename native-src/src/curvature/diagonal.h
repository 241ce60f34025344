#pragma once

#include <cmath>

#include "curvature/curvature.h"
#include "kernels/vectors.h"

// What the models share: the test of a pair, and all about D, the diagonal of H0.

namespace qqn {

inline bool usable(double value) { return value >= DBL_MIN && value <= DBL_MAX; }

/// `sums` has each Measure of a step.
inline Measures measuresOf(const double* sums) {
  return {sums[kPredicted], sums[kRemaining],      sums[kPenalty],
          sums[kLargestP],  sums[kLargestScaledP], sums[kLargestS]};
}

/// A pair is kept if the cosine of s and y, in the metric of D, is above 1e-14.
inline bool hasCurvature(const double* sums) {
  return usable(sums[kSy]) && sums[kSy] > 1e-14 * std::sqrt(sums[kSDs]) * std::sqrt(sums[kYDy]);
}

/// What a pair does to H0.
struct Lesson {
  DiagonalUpdate update;
  double scale;  // gamma is this over y'Dy for the new D
};

/// docs/algorithm.md gives the reasons. Gilbert and Lemarechal's update moves a typical entry of D
/// by about 1/n, so each also goes a share of the way to s/y: the more so, the more the
/// signs of s and y agree, and the less their sizes overlap beside what chance would give. With
/// `variables` = 0 that share is left out.
inline Lesson lessonOf(const double* sums, double variables, double bend) {
  const double gain = 1 / sums[kSy];
  const double keep = sums[kYDy] * gain;
  const double loss = keep / sums[kSDs];
  const double lengths = std::sqrt(sums[kSDs]) * std::sqrt(sums[kYDy]);
  const double scale = std::min(1.5 * sums[kSy], lengths) / bend;
  if (variables == 0) return {{keep, gain, loss}, scale};
  const double agreement = sums[kSy] / sums[kAbsoluteSy];
  const double fourth = (agreement * agreement) * (agreement * agreement);
  const double overlap = sums[kAbsoluteSy] / (lengths * (0.64 + 0.3 * fourth));
  const double share = fourth * std::clamp(0.5 * (1 - overlap), 0.0, 0.3);
  return {{keep, gain, loss, share, variables}, scale};
}

/// Each entry of a D that treats all variables alike. `value` is that of a Guess.
double uniformDiagonal(Space& space, Point at, double value);

/// Writes the D of a model without pairs.
void guessDiagonal(Space& space, const Problem& problem, Point at, double value, double* diagonal);

/// Curvature::stretch, which leaves gamma at 1.
void stretchDiagonal(Space& space, const double* least, double& gamma, double* diagonal);

/// Curvature::cauchyShare, for the step d. `diagonalOf(block, scratch)` gives a block of D.
///
/// The exact share, p'H0 p / v'Bv, costs a product for every two pairs. In the metric of H0^-1 it
/// is the length of d's projection on v if the two are parallel, and falls as the angle opens. The
/// fourth power of the cosine takes as few evaluations as the exact share does.
template <class DiagonalOf>
double estimateCauchyShare(Space& space, Point at, const double* v, const double* d, double gamma,
                           DiagonalOf diagonalOf) {
  enum { kAlongV, kAlongD, kLength, kSums };
  double sums[kSums];
  space.sweep({sums, kSums}, [&](const Block& block, double* totals) {
    const double* end = d + block.begin;
    Scratch scratch;
    Scratch scaled;
    const double* diagonal = diagonalOf(block, scratch);
    for (int i = 0; i < block.size; ++i) scaled.entries[i] = end[i] / diagonal[i];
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
