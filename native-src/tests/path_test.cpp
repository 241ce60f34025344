#include "path/path.h"

#include "api/options.h"
#include "curvature/lbfgs/lbfgs.h"
#include "samples.h"
#include "solver/direction.h"

namespace qqn::test {
namespace {

constexpr int kCurves[] = {QQN_CURVE_QUADRATIC, QQN_CURVE_STRAIGHT, QQN_CURVE_LINEAR_BLEND,
                           QQN_CURVE_CUBIC, QQN_CURVE_MOMENTUM};

Vector listed(Weights w) { return {w.end, w.leg, w.momentum}; }

TEST(Curve, RunsFromThePointToTheEndPoint) {
  for (const int kind : kCurves) {
    EXPECT_EQ(listed(curveFor(kind)->at(0)), (Vector{0, 0, 0})) << kind;
    EXPECT_EQ(listed(curveFor(kind)->at(1)), (Vector{1, 0, 0})) << kind;
  }
  EXPECT_EQ(listed(curveFor(QQN_CURVE_LINEAR_BLEND)->at(0.5)), (Vector{0, 1, 0}));
}

TEST(Curve, LeavesAlongTheLegAlone) {
  for (const int kind : kCurves) {
    if (kind == QQN_CURVE_STRAIGHT) continue;
    const Weights tangent = curveFor(kind)->tangent(0);
    EXPECT_TRUE(tangent.leg > 0 && tangent.end == 0 && tangent.momentum == 0) << kind;
  }
}

TEST(Curve, TangentMatchesDifferences) {
  const double h = 1e-6;
  for (const int kind : kCurves) {
    const Curve& curve = *curveFor(kind);
    for (const double t : {0.0, 0.1, 0.37, 0.8, 1.0, 1.9}) {
      const Vector after = listed(curve.at(t + h));
      const Vector before = listed(curve.at(t - h));
      Vector slope(3);
      for (int k = 0; k < 3; ++k) slope[k] = (after[k] - before[k]) / (2 * h);
      EXPECT_TRUE(agree(listed(curve.tangent(t)), slope, 1e-8)) << kind << " at " << t;
    }
  }
}

TEST(Curve, SigmaIsThePredictedShareOfTheDecrease) {
  for (const double rho : {1e-9, 0.3, 1.0, 1.9}) {
    for (const double sigma : {1e-12, 0.2, 0.9, 1.0}) {
      const double t = parameterAt(sigma, rho);
      EXPECT_NEAR((rho * t + (1 - rho) * t * t) / sigma, 1, 1e-14);
    }
  }
}

/// f is linear here, so the slope along the path is the derivative of g'x(parameter).
void checkSlopes(int curve, int leg, int range, bool bounded) {
  SCOPED_TRACE(testing::Message() << curve << " " << leg << " " << range << " " << bounded);
  const int n = 12;
  Problem problem(n, Options::defaults());
  Settings& settings = problem.settings;
  settings.values[QQN_CURVE] = curve;
  settings.values[QQN_LEG] = leg;
  settings.values[QQN_LEG_PARAMETER] = leg == QQN_LEG_MULTIPLIER ? 10 : 0.01;
  settings.values[QQN_RANGE] = range;
  const double upper = 1.05;
  if (bounded) problem.box.assign(QQN_UPPER, &upper, 1);
  Space space(n, plain::kTable, problem.box, 1, Lbfgs::mostTotals(problem));
  Lbfgs model(space, problem);
  Direction direction(space, model, settings);
  Path path(space, direction, settings);

  Draws draws(7);
  Vector x = draws.vector(n), g = draws.vector(n), trial(n), other(n);
  direction.restart();
  model.forget({x.data(), g.data()}, {});
  for (int step = 0; step < 3; ++step) {
    const Vector nextX = draws.vector(n);
    Vector nextG = g;
    for (int i = 0; i < n; ++i) nextG[i] += draws.uniform(0.1, 5) * (nextX[i] - x[i]);
    model.observe({x.data(), g.data()}, {nextX.data(), nextG.data()}, true);
    direction.taken({x.data(), g.data()}, {nextX.data(), nextG.data()});
    model.learn({x.data(), g.data()}, {nextX.data(), nextG.data()}, 1);
    x = nextX;
    g = nextG;
  }
  const Point at = {x.data(), g.data()};
  const double slope = path.begin(at, direction.aim(at, trial.data()));
  const double h = 1e-7;
  path.moveTo(at, h, other.data());
  EXPECT_NEAR((inner(g, other) - inner(g, x)) / h / slope, 1, 1e-4);
  path.moveTo(at, 1, other.data());
  EXPECT_TRUE(agree(other, trial, 1e-15));
  for (const double t : {0.03, 0.4, 0.85, 1.0, 1.7}) {
    path.moveTo(at, t - h, other.data());
    path.moveTo(at, t, trial.data());
    const Sample rose = {t, 1, 0, 0, inner(g, trial) - inner(g, x)};
    EXPECT_NEAR(path.slopeAt(at, {trial.data(), g.data()}, rose),
                (inner(g, trial) - inner(g, other)) / h, 1e-4 * std::abs(slope))
        << "at " << t;
  }
}

TEST(Path, SlopesMatchDifferences) {
  for (const int curve : kCurves) {
    for (const int leg :
         {QQN_LEG_CAUCHY, QQN_LEG_UNIT, QQN_LEG_MULTIPLIER, QQN_LEG_EQUAL_MAGNITUDE}) {
      for (const int range : {QQN_RANGE_PREDICTED_DECREASE, QQN_RANGE_UNBOUNDED}) {
        checkSlopes(curve, leg, range, false);
        checkSlopes(curve, leg, range, true);
      }
    }
  }
}

}  // namespace
}  // namespace qqn::test
