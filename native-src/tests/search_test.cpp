#include "search/search.h"

#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <ostream>
#include <random>
#include <vector>

#include "qqn/qqn.h"
#include "search_driver.h"

namespace qqn::testing_search {
namespace {

enum class Goal { kDecrease, kWolfe, kMinimum };

struct Solver {
  const char* name;
  int kind;
  Goal goal;
  int ceiling;  // evaluations on a smooth function whose minimizer is within a factor 30 of 1
};

std::ostream& operator<<(std::ostream& out, const Solver& solver) { return out << solver.name; }

constexpr std::array<Solver, 8> kSolvers = {{
    {"StrongWolfe", QQN_SEARCH_STRONG_WOLFE, Goal::kWolfe, 5},
    {"MoreThuente", QQN_SEARCH_MORE_THUENTE, Goal::kWolfe, 5},
    {"WolfeThenBrent", QQN_SEARCH_WOLFE_THEN_BRENT, Goal::kWolfe, 5},
    {"Backtracking", QQN_SEARCH_BACKTRACKING, Goal::kDecrease, 4},
    {"CubicQuadratic", QQN_SEARCH_CUBIC_QUADRATIC, Goal::kMinimum, 10},
    {"Bisection", QQN_SEARCH_BISECTION, Goal::kMinimum, 17},
    {"GoldenSection", QQN_SEARCH_GOLDEN_SECTION, Goal::kMinimum, 22},
    {"Brent", QQN_SEARCH_BRENT, Goal::kMinimum, 14},
}};

// Each of these has its minimum at 1.
Point parabola(double x) { return {x * (x - 2), 2 * (x - 1)}; }
Point quartic(double x) { return {std::pow(x, 4) - 4 * x, 4 * (x * x * x - 1)}; }
Point exponential(double x) { return {std::expm1(x) - std::exp(1) * x, std::exp(x) - std::exp(1)}; }
Point barrier(double x) { return {-2 * x - std::log1p(-x / 1.5), -2 + 1 / (1.5 - x)}; }
Point kink(double x) { return x < 1 ? Point{-x, -1} : Point{3 * x - 4, 3}; }
Point plateau(double x) { return x < 1 ? Point{-x, -1} : Point{-1, 0}; }
Point cliff(double x) { return {x <= 1 ? -x : kInfinity, -1}; }

Point downhill(double x) { return {-x, -1}; }
Point waves(double x) { return {x * x / 50 - std::sin(x), x / 25 - std::cos(x)}; }

/// Keeps a solver's state, and restores it.
class Tape final : public Archive {
 public:
  void rewind() { next_ = 0; }
  void number(double& value) override {
    if (next_ == cells_.size()) cells_.push_back(value);
    value = cells_[next_++];
  }
  void integer(int64_t& value, int64_t least, int64_t most) override {
    auto cell = static_cast<double>(value);
    number(cell);
    value = static_cast<int64_t>(cell);
    EXPECT_TRUE(least <= value && value <= most) << value;
  }
  void array(void* /*data*/, int64_t /*bytes*/) override { FAIL() << "scalars only"; }

 private:
  std::vector<double> cells_;
  size_t next_ = 0;
};

/// Restores anything that a checkpoint could hold.
class Garbage final : public Archive {
 public:
  explicit Garbage(int seed) : random_(seed) {}
  double any() {
    const std::array<double, 8> odd = {0, 1, 1e-320, 1e308, kInfinity, std::nan(""), 0.5, 1e-4};
    const double size = random_() % 2 == 0 ? odd[random_() % odd.size()]
                                           : std::exp(std::normal_distribution<>(0, 3)(random_));
    return random_() % 2 == 0 ? size : -size;
  }
  void number(double& value) override { value = any(); }
  void integer(int64_t& value, int64_t least, int64_t most) override {
    value = std::uniform_int_distribution<int64_t>(least, most)(random_);
  }
  void array(void* /*data*/, int64_t /*bytes*/) override { FAIL() << "scalars only"; }

 private:
  std::mt19937_64 random_;
};

class SearchTest : public testing::TestWithParam<Solver> {
 protected:
  static Outcome run(const Path& path, double limit = kInfinity) {
    return drive(*makeSearch(GetParam().kind), path, limit);
  }

  /// Checks what the solver promises on a smooth path with one minimum.
  static void expectGoal(const Path& path, double minimizer, int ceiling) {
    SCOPED_TRACE(testing::Message() << "minimum at " << minimizer);
    const Outcome outcome = run(path);
    EXPECT_NE(outcome.verdict, Verdict::kGiveUp);
    EXPECT_TRUE(outcome.taken.decreases());
    EXPECT_LE(outcome.evaluations(), ceiling);
    switch (GetParam().goal) {
      case Goal::kDecrease:
        EXPECT_GE(outcome.taken.t, std::min(1.0, minimizer / 16));
        break;
      case Goal::kWolfe:
        // Strong Wolfe settles for the weak condition once five trials have failed.
        EXPECT_TRUE(outcome.taken.flattens() ||
                    (GetParam().kind != QQN_SEARCH_MORE_THUENTE && outcome.evaluations() > 5 &&
                     outcome.taken.remaining > 0));
        break;
      case Goal::kMinimum:
        EXPECT_NEAR(outcome.taken.t / minimizer, 1, 2e-3);
        break;
    }
  }
};

TEST_P(SearchTest, TakesAnExactFirstTrialAtOnce) { expectGoal(line(parabola), 1, 1); }

TEST_P(SearchTest, MeetsItsGoalOnSmoothFunctions) {
  for (const auto f : {parabola, quartic, exponential, barrier}) {
    for (const double minimizer : {0.04, 0.3, 0.77, 1.3, 5.0, 29.0}) {
      expectGoal(line(f, 0, 1 / minimizer), minimizer, GetParam().ceiling);
    }
  }
}

TEST_P(SearchTest, FindsAMinimumOfAnyMagnitude) {
  for (const auto f : {parabola, quartic, exponential, barrier}) {
    for (const double minimizer : {1e-20, 3e-13, 7e-6, 3e5, 7e12, 1e20}) {
      expectGoal(line(f, 0, 1 / minimizer), minimizer, 40);
    }
  }
}

TEST_P(SearchTest, DoesNotDependOnTheUnitOfTheValue) {
  const Outcome plain = run(line(quartic, 0, 7));
  for (const int exponent : {-600, 600}) {
    const auto scaled = [=](double x) {
      return Point{std::ldexp(quartic(x).value, exponent), std::ldexp(quartic(x).slope, exponent)};
    };
    EXPECT_EQ(run(line(scaled, 0, 7)).trials, plain.trials);
  }
}

TEST_P(SearchTest, EndsPromptlyAtTheLimit) {
  for (const double limit : {1e-9, 0.25, 1.0, 2.0}) {
    const Outcome outcome = run(line(downhill), limit);
    EXPECT_EQ(outcome.taken.t, GetParam().goal == Goal::kDecrease ? std::min(1.0, limit) : limit);
    EXPECT_LE(outcome.evaluations(), limit > 1 ? 2 : 1);
  }
}

TEST_P(SearchTest, FindsAMinimumJustInsideTheLimit) {
  const Outcome outcome = run(line(parabola, 0, 1 / 1.9), 2);
  EXPECT_TRUE(outcome.taken.decreases());
  if (GetParam().goal == Goal::kMinimum) {
    EXPECT_NEAR(outcome.taken.t, 1.9, 4e-3);
  }
}

TEST_P(SearchTest, EndsInAValleyOfAPathWithMany) {
  for (const double d : {0.3, 4.0, 7.0, 13.0, 20.0, 55.0, 1e3}) {
    SCOPED_TRACE(d);
    const Outcome outcome = run(line(waves, 0, d));
    EXPECT_TRUE(outcome.taken.decreases());
    EXPECT_LE(outcome.evaluations(), GetParam().ceiling + 5);
    if (GetParam().goal == Goal::kMinimum) {
      EXPECT_NEAR(waves(outcome.taken.t * d).slope, 0, 1e-2);
    }
  }
}

TEST_P(SearchTest, DecreasesAtAKinkAPlateauOrACliff) {
  for (const auto f : {kink, plateau, cliff}) {
    for (const double d : {0.3, 1.7, 900.0}) {
      SCOPED_TRACE(d);
      const Outcome outcome = run(line(f, 0, d));
      EXPECT_LE(outcome.taken.value, GetParam().goal == Goal::kDecrease ? -0.05 : -0.9);
      EXPECT_LE(outcome.evaluations(), 80);
    }
  }
}

// x(t) = t (1 - t) b + t^2 d in the plane, on f = |x - (1, 0)|^2, with an end point that is uphill.
TEST_P(SearchTest, DecreasesOnACurveThatEndsUphill) {
  for (const double leg : {1e-6, 1e-2, 1.0, 1e2, 1e20}) {
    SCOPED_TRACE(leg);
    const Outcome outcome = run([=](double t) {
      const double x = t * (1 - t) * leg - 3 * t * t;
      const double y = 2 * t * t;
      const double slope = 2 * (x - 1) * ((1 - 2 * t) * leg - 6 * t) + 8 * y * t;
      return Sample{t, x * (x - 2) + y * y, slope, -2 * x, 2 * (x - 1) * x + 2 * y * y};
    });
    EXPECT_TRUE(outcome.taken.decreases());
    EXPECT_LE(outcome.evaluations(), 50);
  }
}

TEST_P(SearchTest, GivesUpWhenNothingDecreases) {
  const auto wrongSlope = [](double x) { return Point{x, -1}; };
  const auto nowhere = [](double x) { return Point{x == 0 ? 0 : kInfinity, -1}; };
  for (const Path& path : {line(wrongSlope), line(wrongSlope, 1), line(nowhere)}) {
    const Outcome outcome = run(path);
    EXPECT_EQ(outcome.verdict, Verdict::kGiveUp);
    EXPECT_EQ(outcome.taken.t, 0);
    EXPECT_LE(outcome.evaluations(), 130);
  }
}

TEST_P(SearchTest, EndsOnAPathThatFallsForEver) {
  const Outcome outcome = run(line(downhill));
  EXPECT_GE(outcome.taken.t, GetParam().goal == Goal::kDecrease ? 1 : 1e10);
  EXPECT_LE(outcome.evaluations(), 130);
}

TEST_P(SearchTest, GoesOnFromASavedStateAndForgetsThePreviousSearch) {
  std::unique_ptr<Search> search = makeSearch(GetParam().kind);
  const auto restored = [&]() -> Search& {
    Tape tape;
    search->visit(tape);
    tape.rewind();
    search = makeSearch(GetParam().kind);
    search->visit(tape);
    return *search;
  };
  for (const auto f : {exponential, cliff, kink, waves}) {
    for (const double d : {1e-7, 0.3, 40.0, 1e7}) {
      EXPECT_EQ(drive(restored, line(f, 0, d), 1e9).trials, run(line(f, 0, d), 1e9).trials);
    }
  }
}

TEST_P(SearchTest, EndsWhateverItsStateAndSamples) {
  for (int seed = 0; seed < 2000; ++seed) {
    Garbage garbage(seed);
    const std::unique_ptr<Search> search = makeSearch(GetParam().kind);
    search->start(-1, kInfinity);
    if (seed % 2 == 0) search->visit(garbage);
    Verdict verdict{Verdict::kTry, 1};
    for (int trials = 0; verdict.kind == Verdict::kTry; ++trials) {
      ASSERT_LT(trials, 200) << seed;
      verdict =
          tell(*search, {verdict.t, garbage.any(), garbage.any(), garbage.any(), garbage.any()});
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Solvers, SearchTest, testing::ValuesIn(kSolvers),
                         testing::PrintToStringParamName());

TEST(Bracketing, LengthensAStepThatIsLostInRounding) {
  const auto distant = [](double x) { return Point{std::pow(x - 1.5e17, 2), 2 * (x - 1.5e17)}; };
  for (const int kind : {QQN_SEARCH_MORE_THUENTE, QQN_SEARCH_BACKTRACKING, QQN_SEARCH_BRENT}) {
    const Outcome outcome = drive(*makeSearch(kind), line(distant, 1e17));
    EXPECT_TRUE(outcome.taken.decreases()) << kind;
    EXPECT_LE(outcome.evaluations(), 40) << kind;
  }
}

TEST(FixedStep, TakesTheFirstTrialEvenUphill) {
  const Outcome outcome = drive(*makeSearch(QQN_SEARCH_FIXED_STEP), line(parabola, 0, 5));
  EXPECT_EQ(outcome.verdict, Verdict::kTakeLast);
  EXPECT_EQ(outcome.trials, std::vector<double>{1});
}

TEST(SearchRegistry, KnowsNoOtherKind) {
  EXPECT_EQ(makeSearch(-1), nullptr);
  EXPECT_EQ(makeSearch(1000), nullptr);
}

}  // namespace
}  // namespace qqn::testing_search
