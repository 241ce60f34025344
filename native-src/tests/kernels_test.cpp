// Every kernel against its plain twin, on each instruction set of this machine. The vectors have
// exactly `size` entries, so that AddressSanitizer sees any access past the end.

#include <functional>

#include "samples.h"

namespace qqn::test {
namespace {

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

void compare(std::initializer_list<bool> limitedCases,
             const std::function<Outputs(const Kernels&, const Scene&)>& run) {
  for (const int size : {1, 2, 3, 7, 8, 9, 31, 64, 101, kBlock - 1, kBlock}) {
    for (const bool limited : limitedCases) {
      const Scene scene(size, limited);
      const Outputs expected = run(plain::kTable, scene);
      for (const int set : instructionSets()) {
        const Outputs actual = run(*kernelsFor(set), scene);
        for (size_t k = 0; k < expected.size(); ++k) {
          ASSERT_TRUE(agree(actual[k], expected[k], 1e-11))
              << "output " << k << ", set " << set << ", size " << size << ", limits " << limited;
        }
      }
    }
  }
}

TEST(Kernels, Measure) {
  compare({false, true}, [](const Kernels& kernels, const Scene& s) {
    Outputs out = {Vector(s.n), Vector(s.n), Vector(s.n), Vector(kMeasures, 0.25)};
    kernels.measure(s.n, s.from(), s.to(), s.limits(), s.diagonal.data(), out[0].data(),
                    out[1].data(), out[2].data(), out[3].data());
    return out;
  });
}

TEST(Kernels, MeasureSeesANonFiniteGradientAnywhere) {
  for (const int set : instructionSets()) {
    for (int at = 0; at < 11; ++at) {
      for (const double bad : {std::nan(""), HUGE_VAL}) {
        Scene s(11, at % 2 == 0);
        s.g1[at] = bad;
        Vector scratch(s.n);
        Vector measures(kMeasures);
        kernelsFor(set)->measure(s.n, s.to(), s.to(), s.limits(), s.diagonal.data(), scratch.data(),
                                 scratch.data(), scratch.data(), measures.data());
        EXPECT_FALSE(std::isfinite(measures[kRemaining]));
      }
    }
  }
}

TEST(Kernels, ProjectAdvanceAndSlope) {
  compare({true}, [](const Kernels& kernels, const Scene& s) {
    Outputs out = {Vector(s.n), Vector(s.n), s.step, Vector(s.n), Vector(2)};
    kernels.project(s.n, s.to(), s.limits(), s.diagonal.data(), out[0].data(), out[1].data());
    out[4][0] = kernels.advance(s.n, s.from(), s.limits(), out[2].data(), out[3].data());
    out[4][1] =
        kernels.slope(s.n, s.from(), {out[3].data(), s.g1.data()}, s.limits(), s.step.data());
    return out;
  });
}

TEST(Kernels, WriteThroughAtEveryAlignment) {
  compare({false}, [](const Kernels& kernels, const Scene& s) {
    Outputs out(8, Vector(s.n + 8, 7));
    for (int shift = 0; shift < 8; ++shift)
      kernels.writeThrough(8 * s.n, s.g0.data(), &out[shift][shift]);
    return out;
  });
}

template <class T>
class ColumnKernelsTest : public testing::Test {
 protected:
  static const ColumnKernels& of(const Kernels& kernels) {
    return sizeof(T) == sizeof(float) ? kernels.floats : kernels.doubles;
  }

  Columns columns(int count, int size) {
    constexpr int kOffset = 3;
    Draws draws(count);
    storage_.clear();
    pointers_.clear();
    for (int j = 0; j < count; ++j) {
      const Vector entries = draws.vector(size + kOffset);
      storage_.emplace_back(entries.begin(), entries.end());
    }
    for (const auto& column : storage_) pointers_.push_back(column.data());
    return {pointers_.data(), count, kOffset};
  }

 private:
  std::vector<std::vector<T>> storage_;
  std::vector<const void*> pointers_;
};

using Precisions = testing::Types<double, float>;
TYPED_TEST_SUITE(ColumnKernelsTest, Precisions, );

TYPED_TEST(ColumnKernelsTest, Dots) {
  for (int count = 0; count <= 23; ++count) {
    compare({false}, [&](const Kernels& kernels, const Scene& s) {
      const Columns columns = this->columns(count, s.n);
      Outputs out(3, Vector(count, 1));
      this->of(kernels).dots(s.n, columns, s.g0.data(), s.g1.data(), out[0].data(), out[1].data());
      this->of(kernels).dots(s.n, columns, s.x0.data(), nullptr, out[2].data(), nullptr);
      return out;
    });
  }
}

TYPED_TEST(ColumnKernelsTest, Combine) {
  for (int count = 0; count <= 23; ++count) {
    compare({false}, [&](const Kernels& kernels, const Scene& s) {
      const Columns columns = this->columns(count, s.n);
      const Vector coefficients = Draws(1).vector(count);
      Outputs out = {Vector(s.n), Vector(count, 1), Vector(1), s.step, Vector(s.n)};
      out[2][0] = this->of(kernels).combine(
          s.n, columns,
          {coefficients.data(), s.g0.data(), 1, out[0].data(), s.diagonal.data(), out[1].data()});
      this->of(kernels).combine(s.n, columns,
                                {coefficients.data(), out[3].data(), -0.5, out[3].data(), nullptr,
                                 nullptr, s.x0.data(), out[4].data()});
      return out;
    });
  }
}

TYPED_TEST(ColumnKernelsTest, Store) {
  for (const double loss : {0.001, 1e6}) {  // the second makes most updates negative
    compare({false, true}, [&](const Kernels& kernels, const Scene& s) {
      std::vector<TypeParam> step(s.n);
      std::vector<TypeParam> change(s.n);
      Outputs out = {s.diagonal, Vector(s.n), Vector(s.n), Vector(1)};
      out[3][0] = this->of(kernels).store(s.n, s.from(), s.to(), s.limits(),
                                          {step.data(), change.data(), 0.5, 4, 1.5, 0.3, loss},
                                          out[0].data(), out[1].data(), out[2].data());
      out.emplace_back(step.begin(), step.end());
      out.emplace_back(change.begin(), change.end());
      return out;
    });
  }
}

}  // namespace
}  // namespace qqn::test
