#include "direction/cauchy.h"

#include "kernels/vectors.h"

namespace qqn {
namespace {

constexpr int kSide = kModelPairs + 1;

/// With u_0 .. u_k the k newest steps and then v, and i >= j:
/// gram[j][i] = u_i' H0^-1 u_j and cross[j][i] = u_i' y_j.
struct Products {
  double* totals;
  double* gram(int j) const { return totals + static_cast<ptrdiff_t>(j) * kSide; }
  double* cross(int j) const { return gram(kSide + j); }
};

void addProducts(const Space& space, const QuasiNewton& model, Point at, int first,
                 const Block& block, Products sums) {
  const History& history = model.history();
  const int k = history.count() - first;
  Scratch scratch;
  Scratch free;
  Scratch inverse;
  Scratch v;
  Scratch s;
  Scratch y;
  const double* p = projected(space, block, at, scratch);
  std::fill_n(free.entries, block.size, 1.0);
  onFree(space, block, at, free, free);
  const double* diagonal = model.diagonal() + block.begin;
  for (int i = 0; i < block.size; ++i) {
    const double h = model.gamma() * diagonal[i];
    inverse.entries[i] = free.entries[i] / h;
    v.entries[i] = h * p[i];
  }
  for (int j = 0; j < k; ++j) {
    history.read(kS, first + j, block, inverse, s);
    history.read(kY, first + j, block, free, y);
    history.dots(kS, first + j, block, s, y, sums.gram(j) + j, sums.cross(j) + j);
    sums.gram(j)[k] += blockDot(space, block, s, v);
    sums.cross(j)[k] += blockDot(space, block, y, v);
  }
  sums.gram(k)[k] += blockDot(space, block, p, v);
}

}  // namespace

double cauchyShare(Space& space, const QuasiNewton& model, Point at) {
  const History& history = model.history();
  const int k = std::min(history.count(), kModelPairs);
  const int first = history.count() - k;
  double totals[kModelTotals];
  space.sweep({totals, kModelTotals}, [&](const Block& block, double* sums) {
    addProducts(space, model, at, first, block, {sums});
  });
  const Products products = {totals};
  for (int j = 0; j < k; ++j) {
    for (int i = j; i < k; ++i) {
      products.gram(j)[i] *= history.scale(kS, first + i);
      products.cross(j)[i] *= history.scale(kS, first + i);
    }
  }
  const double slope = products.gram(k)[k];
  // The direct update B <- B - Bs s'B / s'Bs + y y' / s'y, seen through the Gram matrix.
  for (int j = 0; j < k; ++j) {
    const double* bs = products.gram(j);
    const double* y = products.cross(j);
    const double inverse = model.triangle().inverse(first + j);
    if (inverse == 0 || !(bs[j] > 0)) continue;
    for (int a = j + 1; a <= k; ++a) {
      const double gain = y[a] * inverse;
      const double loss = bs[a] / bs[j];
      for (int b = a; b <= k; ++b) products.gram(a)[b] += y[b] * gain - bs[b] * loss;
    }
  }
  const double share = slope / products.gram(k)[k];
  return share > 0 && share < 1 ? share : 1;
}

}  // namespace qqn
