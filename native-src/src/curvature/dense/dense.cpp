#include <utility>

#include "curvature/diagonal.h"
#include "kernels/dense_kernels.h"

namespace qqn {
namespace {

constexpr int64_t kMostVariables = 2048;  // no more than a uniform Field stores
/// For fewer, D learns fast enough without its costly share of the secant, unless variables that
/// leave a bound have to begin from it.
constexpr int kFewVariables = 16;
constexpr int kVectors = 12;

int strideOf(int64_t n) { return static_cast<int>((n + 7) / 8 * 8); }

int64_t doublesFor(int64_t n) { return strideOf(n) * (2 * n + kVectors); }

/// L-BFGS with every pair kept: H = A + M'(gamma D)M. A holds what the pairs say, and M what is
/// left to H0, which can therefore still change at every step. There is no triangular solve.
///
/// H is zero in the rows and columns of held variables, and on the others it estimates the inverse
/// of their own Hessian.
class Dense final : public Curvature {
 public:
  Dense(Space& space, const Problem& problem)
      : space_(space),
        problem_(problem),
        kernels_(*space.kernels().dense),
        memory_(doublesFor(problem.n)) {
    v_.n = static_cast<int>(problem.n);
    v_.stride = strideOf(problem.n);
    double* next = memory_.data();
    for (double** vector : {&v_.diagonal, &v_.free, &v_.s, &v_.y, &v_.p, &v_.side, &v_.ap, &v_.mp,
                            &step_, &v_.work}) {
      *vector = next;
      next += v_.stride;
    }
    v_.a = memory_.data() + int64_t{kVectors} * v_.stride;
    v_.m = column(v_.a, v_.n);
    std::fill_n(v_.diagonal, v_.stride, 1.0);
  }

  int pairs() const override { return pairs_; }
  void clear() override { pairs_ = 0; }
  double* step() override { return step_; }

  void forget(Point at, Guess guess) override {
    pairs_ = 0;
    if (!guess.kept) {
      gamma_ = 1;
      guessDiagonal(space_, problem_, at, guess.value, v_.diagonal);
    }
    std::fill(v_.diagonal + v_.n, v_.diagonal + v_.stride, 1.0);  // each pair rescales it
    findFree(at, v_.free);
    resetMatrices();
  }

  void stretch(const double* least) override {
    stretchDiagonal(space_, least, gamma_, v_.diagonal);
  }

  void resume(Point at) override {
    findFree(at, v_.side);
    for (int i = 0; i < v_.n; ++i) v_.side[i] -= v_.free[i];
    changeSides(at);
  }

  Measures observe(Point from, Point to, bool /*mayBeTaken*/) override {
    kernels_.measure(v_, from, to, space_.box().from(0), sums_);
    return measuresOf(sums_);
  }

  void learn(Point /*from*/, Point to, double bend) override {
    const bool kept = hasCurvature(sums_);
    if (kept) {
      const bool shares = v_.n >= kFewVariables || space_.box().limited();
      const Lesson lesson = lessonOf(sums_, shares ? v_.n : 0, bend);
      const double gamma = lesson.scale / kernels_.rescale(v_, lesson.update);
      const double factor = lesson.update.gain;
      const DenseUpdate update = {factor, sums_[kSy] / bend, factor * sums_[kSp]};
      kernels_.multiply(v_, &update);
      if (usable(gamma)) gamma_ = gamma;
      pairs_ = std::min(pairs_ + 1, kMostPairs);
    }
    if (pairs_ == 0) return forget(to, {});
    if (sums_[kChanged] > 0) return changeSides(to);
    if (!kept) kernels_.multiply(v_, nullptr);
  }

  double aim(Point at, double* trial) override {
    const bool limited = space_.box().limited();
    const double* x = limited ? nullptr : at.x;
    double slope = kernels_.aim(v_, gamma_, x, step_, trial);
    if (!(slope < 0) || std::isinf(slope)) {  // rounding has spoilt the matrices
      resetMatrices();
      kernels_.multiply(v_, nullptr);
      slope = kernels_.aim(v_, gamma_, x, step_, trial);
    }
    if (!limited) return slope;
    return space_.sum([&](const Block& block) {
      return space_.kernels().advance(block.size, block.of(at), block.limits, step_ + block.begin,
                                      trial + block.begin);
    });
  }

  void downhill(Point at, bool scaled, double* out) override {
    scaledGradient(space_, at, scaled ? -gamma_ : -1, scaled ? v_.diagonal : nullptr, out);
  }

  double cauchyShare(Point at, const double* v) override {
    return estimateCauchyShare(space_, at, v, step_, gamma_,
                               [&](const Block& b, double*) { return v_.diagonal + b.begin; });
  }

  void apply(Point at, double* v) override {
    keepFree(space_, at, v);
    std::copy_n(v, v_.n, v_.p);
    kernels_.multiply(v_, nullptr);
    for (int i = 0; i < v_.n; ++i) v[i] = v_.ap[i] + gamma_ * v_.mp[i];
    keepFree(space_, at, v);
  }

  void visit(Archive& archive) override {
    archive.number(gamma_);
    archive.choice(pairs_, kMostPairs);
    archive.doubles(v_.diagonal, v_.n);
    archive.doubles(v_.free, v_.n);
    for (int j = 0; j < 2 * v_.n; ++j) archive.doubles(column(v_.a, j), v_.n);  // A, then M
  }

 private:
  double* column(double* matrix, int j) const { return matrix + int64_t{j} * v_.stride; }

  void findFree(Point at, double* free) {
    std::fill_n(free, v_.n, 1.0);
    keepFree(space_, at, free);
  }

  void resetMatrices() {
    std::fill(v_.a, column(v_.m, v_.n), 0.0);
    for (int i = 0; i < v_.n; ++i) column(v_.m, i)[i] = v_.free[i];
  }

  void changeSides(Point at) {
    for (int i = 0; i < v_.n; ++i) {
      if (v_.side[i] < 0) hold(i);
    }
    for (int i = 0; i < v_.n; ++i) {
      if (v_.side[i] > 0) release(i);
    }
    scaledGradient(space_, at, 1, nullptr, v_.p);
    kernels_.multiply(v_, nullptr);
  }

  /// H <- H - hh'/h_i with h = He, which is the update by a pair s = h, y = e of endless curvature.
  void hold(int i) {
    std::fill_n(v_.p, v_.n, 0.0);
    v_.p[i] = 1;
    kernels_.multiply(v_, nullptr);
    for (int k = 0; k < v_.n; ++k) v_.s[k] = v_.ap[k] + gamma_ * v_.mp[k];
    std::copy_n(v_.p, v_.n, v_.y);
    if (usable(v_.s[i])) {
      const DenseUpdate update = {1 / v_.s[i], 0, 1};
      kernels_.multiply(v_, &update);
    }
    for (int k = 0; k < v_.n; ++k) {
      column(v_.a, k)[i] = column(v_.a, i)[k] = column(v_.m, i)[k] = 0;
    }
    v_.free[i] = 0;
  }

  /// The variable begins afresh, from H0. What its row of M gave the others moves into A.
  void release(int i) {
    double* row = v_.work;
    for (int k = 0; k < v_.n; ++k) row[k] = std::exchange(column(v_.m, k)[i], 0);
    for (int j = 0; j < v_.n; ++j) {
      const double weight = gamma_ * v_.diagonal[i] * row[j];
      double* a = column(v_.a, j);
      for (int k = 0; k < v_.n; ++k) a[k] += weight * row[k];
    }
    column(v_.m, i)[i] = v_.free[i] = 1;
  }

  Space& space_;
  const Problem& problem_;
  const DenseKernels& kernels_;
  Buffer memory_;
  DenseState v_{};
  double* step_ = nullptr;
  double sums_[kMeasures] = {};
  double gamma_ = 1;
  int pairs_ = 0;
};

}  // namespace

extern const ModelKind kDense = {QQN_MODEL_DENSE,
                                 "DENSE",
                                 [](const Problem& problem) {
                                   return isPlainQuasiNewton(problem) &&
                                          problem.n <= kMostVariables;
                                 },
                                 makeModel<Dense>,
                                 [](const Problem& problem) { return 8 * doublesFor(problem.n); },
                                 [](const Problem& /*problem*/) -> int { return kMeasures; }};

}  // namespace qqn
