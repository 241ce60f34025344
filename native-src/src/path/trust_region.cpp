#include "path/trust_region.h"

#include "kernels/vectors.h"

namespace qqn {

void TrustRegion::measure(Space& space, const double* end, const double* leg,
                          const double* momentum) {
  const double* vectors[] = {end, leg, momentum};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j <= i; ++j) {
      const bool used = vectors[i] != nullptr && vectors[j] != nullptr;
      gram_[i][j] = gram_[j][i] = used ? dot(space, vectors[i], vectors[j]) : 0;
    }
  }
}

double TrustRegion::length(Weights weights) const {
  const double w[] = {weights.end, weights.leg, weights.momentum};
  double square = 0;
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) square += w[i] * gram_[i][j] * w[j];
  }
  return std::sqrt(std::abs(square));
}

Weights TrustRegion::confined(Weights weights) const {
  const double share = std::min(1.0, radius_ / length(weights));
  return {share * weights.end, share * weights.leg, share * weights.momentum};
}

void TrustRegion::adapt(const Sample& taken, Weights weights, bool shortened) {
  if (!adapts_) return;
  const double stride = length(weights);
  const bool good = taken.value <= 0.25 * taken.predicted;
  if (good && stride >= 0.99 * radius_) {
    radius_ *= 2;
  } else if (!good || shortened) {
    radius_ = std::min(radius_, std::max(stride, radius_ / 4));
  }
}

void TrustRegion::visit(Archive& archive) {
  archive.number(radius_);
  for (auto& row : gram_) archive.numbers(row[0], row[1], row[2]);
}

}  // namespace qqn
