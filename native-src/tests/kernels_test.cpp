// The kernels of the sweeps in doubles against their plain twins.

#include "scene.h"

namespace qqn::test {
namespace {

void compare(std::initializer_list<bool> limitedCases, const Exercise& run) {
  compareAt({1, 2, 3, 7, 8, 9, 31, 64, 101, kBlock - 1, kBlock}, limitedCases, 1e-11, run);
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

TEST(Kernels, Sizes) {
  compare({false}, [](const Kernels& kernels, const Scene& s) {
    Outputs out(2, Vector(kSizes, 0.25));
    kernels.sizes(s.n, s.step.data(), -0.5, s.x0.data(), out[0].data());
    kernels.sizes(s.n, s.step.data(), 3, nullptr, out[1].data());
    return out;
  });
}

TEST(Kernels, WriteThroughAnyNumberOfFloats) {
  compare({false}, [](const Kernels& kernels, const Scene& s) {
    const std::vector<float> from(s.g0.begin(), s.g0.end());
    Outputs out;
    for (int shift = 0; shift < 16; shift += 2) {
      std::vector<float> to(s.n + 16, 7);
      kernels.writeThrough(4 * s.n, from.data(), &to[shift]);
      out.emplace_back(to.begin(), to.end());
    }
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
  // The second makes most updates negative, and the last takes many to the limit of growth.
  const DiagonalUpdate updates[] = {{1.5, 0.3, 0.001},
                                    {1.5, 0.3, 1e6, 0.1, 9},
                                    {1.5, 0.3, 0.001, 0, 40},
                                    {1.5, 0.3, 0.01, 0.3, 100}};
  for (const DiagonalUpdate& update : updates) {
    compare({false, true}, [&](const Kernels& kernels, const Scene& s) {
      std::vector<TypeParam> step(s.n);
      std::vector<TypeParam> change(s.n);
      Outputs out = {s.diagonal, Vector(s.n), Vector(s.n), Vector(1)};
      out[3][0] = this->of(kernels).store(s.n, s.from(), s.to(), s.limits(),
                                          {step.data(), change.data(), 0.5, 4, update},
                                          out[0].data(), out[1].data(), out[2].data());
      out.emplace_back(step.begin(), step.end());
      out.emplace_back(change.begin(), change.end());
      return out;
    });
  }
}

}  // namespace
}  // namespace qqn::test
