#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <cstddef>

#include "search/solvers.h"
#include "search_driver.h"

// The six functions of Moré and Thuente (1994), section 5. The counts are those of their tables 1
// to 6. The steps, which the tables give to two digits, come from SciPy 1.17's DCSRCH.
namespace qqn::testing_search {
namespace {

struct Row {
  int evaluations;
  double step;
};

void expectTable(const Function& f, double mu, double eta, const std::array<Row, 4>& rows) {
  constexpr std::array<double, 4> kFirstSteps = {1e-3, 1e-1, 1e1, 1e3};
  for (size_t i = 0; i < rows.size(); ++i) {
    SCOPED_TRACE(kFirstSteps[i]);
    const Outcome outcome = drive(*makeMoreThuente(mu, eta), line(f, 0, kFirstSteps[i]));
    EXPECT_EQ(outcome.verdict, Verdict::kTakeLast);
    EXPECT_EQ(outcome.evaluations(), rows[i].evaluations);
    EXPECT_NEAR(outcome.taken.t * kFirstSteps[i], rows[i].step, 1e-5 * rows[i].step);
  }
}

Function yanaiOzawaKaneko(double beta1, double beta2) {
  return [=](double a) {
    const double gamma1 = std::hypot(1, beta1) - beta1;
    const double gamma2 = std::hypot(1, beta2) - beta2;
    const double toOne = std::hypot(1 - a, beta2);
    const double toZero = std::hypot(a, beta1);
    return Point{gamma1 * toOne + gamma2 * toZero, gamma1 * (a - 1) / toOne + gamma2 * a / toZero};
  };
}

TEST(MoreThuente, Table1) {
  const auto f = [](double a) {
    return Point{-a / (a * a + 2), (a * a - 2) / std::pow(a * a + 2, 2)};
  };
  expectTable(f, 1e-3, 0.1, {{{6, 1.365}, {3, 1.44137}, {1, 10}, {4, 36.8876}}});
}

TEST(MoreThuente, Table2) {
  const auto f = [](double a) {
    const double u = a + 0.004;
    return Point{std::pow(u, 5) - 2 * std::pow(u, 4), 5 * std::pow(u, 4) - 8 * std::pow(u, 3)};
  };
  expectTable(f, 0.1, 0.1, {{{12, 1.596}, {8, 1.596}, {8, 1.596}, {11, 1.596}}});
}

TEST(MoreThuente, Table3) {
  const auto f = [](double a) {
    const double beta = 0.01;
    const double frequency = 39 * std::acos(0.0);
    const double u = a - 1;
    const Point base = std::abs(u) >= beta ? Point{std::abs(u), std::copysign(1.0, u)}
                                           : Point{u * u / (2 * beta) + beta / 2, u / beta};
    return Point{base.value + (1 - beta) / frequency * std::sin(frequency * a),
                 base.slope + (1 - beta) * std::cos(frequency * a)};
  };
  expectTable(f, 0.1, 0.1, {{{12, 1}, {12, 0.999999}, {10, 1}, {13, 1}}});
}

TEST(MoreThuente, Table4) {
  expectTable(yanaiOzawaKaneko(1e-3, 1e-3), 1e-3, 1e-3,
              {{{4, 0.085}, {1, 0.1}, {3, 0.349105}, {4, 0.829401}}});
}

TEST(MoreThuente, Table5) {
  expectTable(yanaiOzawaKaneko(1e-2, 1e-3), 1e-3, 1e-3,
              {{{6, 0.0750109}, {3, 0.0775104}, {7, 0.073142}, {8, 0.0761593}}});
}

TEST(MoreThuente, Table6) {
  expectTable(yanaiOzawaKaneko(1e-3, 1e-2), 1e-3, 1e-3,
              {{{13, 0.927903}, {11, 0.92615}, {8, 0.924782}, {11, 0.924398}}});
}

}  // namespace
}  // namespace qqn::testing_search
