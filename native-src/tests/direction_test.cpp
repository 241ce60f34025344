// The three sweeps against the textbook recursion and a dense BFGS matrix.

#include <deque>

#include "api/options.h"
#include "curvature/lbfgs/lbfgs.h"
#include "samples.h"

namespace qqn::test {
namespace {

struct Pair {
  Vector s;
  Vector y;
};
using Pairs = std::deque<Pair>;
using Matrix = std::vector<Vector>;

void addTo(Vector& sum, double weight, const Vector& v) {
  for (size_t i = 0; i < sum.size(); ++i) sum[i] += weight * v[i];
}

Vector times(Vector a, const Vector& b) {
  for (size_t i = 0; i < a.size(); ++i) a[i] *= b[i];
  return a;
}

Vector times(const Matrix& matrix, const Vector& v) {
  Vector product;
  for (const Vector& row : matrix) product.push_back(inner(row, v));
  return product;
}

Vector twoLoop(const Pairs& pairs, const Vector& h0, Vector q) {
  Vector alpha(pairs.size());
  for (size_t j = pairs.size(); j-- > 0;) {
    alpha[j] = inner(pairs[j].s, q) / inner(pairs[j].s, pairs[j].y);
    addTo(q, -alpha[j], pairs[j].y);
  }
  Vector r = times(q, h0);
  for (size_t j = 0; j < pairs.size(); ++j) {
    addTo(r, alpha[j] - inner(pairs[j].y, r) / inner(pairs[j].s, pairs[j].y), pairs[j].s);
  }
  return r;
}

/// B by the direct BFGS update, from H0^-1.
Matrix denseHessian(const Pairs& pairs, const Vector& h0) {
  Matrix b(h0.size(), Vector(h0.size()));
  for (size_t i = 0; i < h0.size(); ++i) b[i][i] = 1 / h0[i];
  for (const auto& [s, y] : pairs) {
    const Vector bs = times(b, s);
    for (size_t i = 0; i < h0.size(); ++i) {
      addTo(b[i], -bs[i] / inner(s, bs), bs);
      addTo(b[i], y[i] / inner(s, y), y);
    }
  }
  return b;
}

void plainGemv(int, int transpose, int rows, int columns, double, const double* matrix, int stride,
               const double* x, int, double, double* y, int) {
  for (int j = 0; j < columns; ++j, matrix += stride) {
    for (int i = 0; i < rows; ++i) {
      if (transpose == 112) y[j] += matrix[i] * x[i];
      if (transpose == 111) y[i] += matrix[i] * x[j];
    }
  }
}

struct Case {
  int n;
  int memory;
  bool single = false;
  bool bounded = false;
  Blas::Gemv gemv = nullptr;
  double units = 1;  // of x; the gradient has their inverse
};

/// Walks at random over a convex function, with a step of negative curvature now and then, and
/// checks the direction after every step.
void walk(const Case& c, const Kernels& kernels) {
  SCOPED_TRACE(testing::Message() << "n " << c.n << ", memory " << c.memory);
  const size_t n = c.n;
  const double tolerance = c.single ? 2e-4 : 1e-9;
  Problem problem(c.n, Options::defaults());
  problem.settings.values[QQN_MEMORY] = c.memory;
  problem.settings.values[QQN_SINGLE_PRECISION] = c.single ? 1 : 0;
  problem.gemv = c.gemv;
  const double lower = -0.7 * c.units;
  if (c.bounded) problem.box.assign(QQN_LOWER, &lower, 1);
  Space space(c.n, kernels, problem.box, 2, Lbfgs::mostTotals(problem));
  Lbfgs model(space, problem);
  model.clear();
  Vector diagonal(n, c.units * c.units);
  std::copy(diagonal.begin(), diagonal.end(), model.diagonal());

  Draws draws(c.n);
  const Vector curvature = draws.vector(n, 1, 9);
  Vector x(n), g(n, 1 / c.units), trial(n);
  Pairs pairs;
  Vector admitted;
  double gamma = 1;
  for (int step = 0; step < c.memory + (c.n > 100000 ? 1 : 6); ++step) {
    const bool concave = step % 6 == 4;
    Vector nextX = draws.vector(n, -c.units, c.units);
    Vector nextG = g;
    Vector free(n, 1);
    Pair pair = {nextX, Vector(n)};
    for (size_t i = 0; i < n; ++i) {
      if (c.bounded) nextX[i] = std::max(nextX[i], lower);
      pair.s[i] = nextX[i] - x[i];
      nextG[i] +=
          (concave ? -1 : draws.uniform(1, 2)) * curvature[i] * pair.s[i] / c.units / c.units;
      pair.y[i] = nextG[i] - g[i];
      if (c.bounded && nextX[i] == lower && nextG[i] >= 0) free[i] = 0;
    }
    const Point to = {nextX.data(), nextG.data()};
    model.observe({x.data(), g.data()}, to, true);
    const double bend = step % 2 == 0 ? 1 : draws.uniform(0.5, 2);
    model.learn({x.data(), g.data()}, to, bend);
    if (step % 5 == 3) model.resume(to);  // must change nothing

    if (!concave) {
      pairs.push_back({pair.s, times(pair.y, Vector(n, bend))});
      admitted.push_back(bend * inner(pair.s, times(pair.y, free)));
      if (pairs.size() > static_cast<size_t>(c.memory)) pairs.pop_front();
      const Vector s = times(pair.s, free);
      const Vector y = times(pair.y, free);
      const double sy = inner(s, y);
      const double yDy = inner(y, times(y, diagonal));
      double sDs = 0;
      for (size_t i = 0; i < n; ++i) sDs += s[i] * s[i] / diagonal[i];
      for (size_t i = 0; i < n; ++i) {
        diagonal[i] = 1 / (yDy / (sy * diagonal[i]) + y[i] * y[i] / sy -
                           yDy * std::pow(s[i] / diagonal[i], 2) / (sy * sDs));
      }
      gamma = sy / (bend * inner(y, times(y, diagonal)));
    }
    Pairs restricted;
    for (size_t j = 0; j < pairs.size(); ++j) {
      const Pair left = {times(pairs[j].s, free), times(pairs[j].y, free)};
      const double had = admitted[admitted.size() - pairs.size() + j];
      if (inner(left.s, left.y) > 0.1 * had) restricted.push_back(left);
    }
    const Vector h0 = times(diagonal, Vector(n, gamma));
    const Vector p = times(nextG, free);
    Vector expected = twoLoop(restricted, h0, p);

    Vector applied = nextG;
    model.apply(to, applied.data());
    ASSERT_TRUE(agree(applied, expected, tolerance)) << "H v at step " << step;
    if (n < 100) {
      const Matrix b = denseHessian(restricted, h0);
      ASSERT_TRUE(agree(times(b, applied), p, tolerance)) << "B H p at step " << step;
    }

    Vector expectedTrial(n);
    for (size_t i = 0; i < n; ++i) {
      expected[i] = c.bounded && nextX[i] == lower && expected[i] > 0 ? 0 : -expected[i];
      expectedTrial[i] = std::max(nextX[i] + expected[i], c.bounded ? lower : -HUGE_VAL);
    }
    const double slope = model.aim(to, trial.data());
    const Vector d(model.step(), model.step() + n);
    ASSERT_TRUE(agree(d, expected, tolerance)) << "d at step " << step;
    ASSERT_TRUE(agree(trial, expectedTrial, 10 * tolerance));
    ASSERT_NEAR(slope / inner(p, expected), 1, tolerance);
    x = nextX;
    g = nextG;
  }
}

void walkEverywhere(Case c) {
  for (const int n : {13, 37, 4 * kBlock + 5}) {
    for (const int memory : {1, 4, 13}) {
      c.n = n;
      c.memory = memory;
      if (n > kBlock && memory > 4 && (c.single || c.gemv != nullptr)) continue;  // slow
      walk(c, plain::kTable);
      for (const int set : instructionSets()) walk(c, *kernelsFor(set));
    }
  }
}

TEST(Direction, Doubles) { walkEverywhere({0, 0}); }
TEST(Direction, Floats) { walkEverywhere({0, 0, true}); }
TEST(Direction, OnTheFreeVariables) { walkEverywhere({0, 0, false, true}); }
TEST(Direction, OnABlas) { walkEverywhere({0, 0, false, true, plainGemv}); }

TEST(Direction, WrittenStraightToMemory) {
  const Kernels& best = *kernelsFor(bestInstructionSet());
  walk({400003, 1}, best);
  walk({400003, 2, true, true}, best);
  walk({400003, 2, false, false, plainGemv}, best);
}

TEST(Direction, FloatPairsOutsideTheRangeOfFloat) {
  walkEverywhere({0, 0, true, true, nullptr, 1e70});
  walkEverywhere({0, 0, true, false, nullptr, 1e-70});
}

}  // namespace
}  // namespace qqn::test
