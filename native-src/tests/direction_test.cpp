// Every model against the textbook recursion and explicit BFGS matrices.

#include <algorithm>
#include <deque>
#include <utility>

#include "api/options.h"
#include "curvature/curvature.h"
#include "kernels/dense_kernels.h"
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

/// Updates D by the rule of docs/algorithm.md, and returns gamma. With no `variables` it takes no
/// share of the secant.
double learnDiagonal(Vector& d, const Vector& s, const Vector& y, double variables, double bend) {
  const double sy = inner(s, y);
  const double yDy = inner(y, times(y, d));
  double sDs = 0;
  double absolute = 0;
  for (size_t i = 0; i < d.size(); ++i) {
    sDs += s[i] * s[i] / d[i];
    absolute += std::abs(s[i] * y[i]);
  }
  const double lengths = std::sqrt(sDs * yDy);
  const double trust = variables == 0 ? 0 : std::pow(sy / absolute, 4);
  const double share =
      trust * std::clamp((1 - absolute / lengths / (0.64 + 0.3 * trust)) / 2, 0.0, 0.3);
  for (size_t i = 0; i < d.size(); ++i) {
    const double ofS = s[i] * s[i] / d[i] / sDs;
    const double ofY = y[i] * y[i] * d[i] / yDy;
    const double growth =
        (1 - share + share * variables * ofS) / (1 - share + share * variables * ofY);
    const double inverse = yDy / (sy * d[i]) + y[i] * y[i] / sy - yDy / sy * ofS / d[i];
    d[i] = std::sqrt(std::min(growth, 1.5)) / inverse;
  }
  return std::min(1.5 * sy, lengths) / (bend * inner(y, times(y, d)));
}

/// The dense model with bounds: one explicit H, made by replaying all that has happened on today's
/// H0.
class Replay {
 public:
  void add(const Pair& pair) { events_.push_back({pair, 1}); }

  /// Leaves the inverse of the other variables' Hessian.
  void hold(size_t i, const Vector& h0) {
    Vector unit(h0.size());
    unit[i] = 1;
    events_.push_back({{matrix(h0)[i], unit}, 0});
  }

  /// The variable gets H0 anew, and what came before keeps the entry that H0 has now.
  void release(size_t i, const Vector& h0) { events_.push_back({{}, h0[i], i}); }

  Matrix matrix(Vector h0) const {
    Vector fresh(events_.size());
    for (size_t k = events_.size(); k-- > 0;) {
      if (events_[k].pair.s.empty())
        fresh[k] = std::exchange(h0[events_[k].released], events_[k].weight);
    }
    Matrix h(h0.size(), Vector(h0.size()));
    for (size_t i = 0; i < h0.size(); ++i) h[i][i] = h0[i];
    for (size_t k = 0; k < events_.size(); ++k) {
      const auto& [s, y] = events_[k].pair;
      if (s.empty()) {
        h[events_[k].released][events_[k].released] = fresh[k];
        continue;
      }
      const Vector hy = times(h, y);
      const double sy = inner(s, y);
      const double weight = inner(y, hy) / sy + events_[k].weight;
      for (size_t i = 0; i < h0.size(); ++i) {
        addTo(h[i], (weight * s[i] - hy[i]) / sy, s);
        addTo(h[i], -s[i] / sy, hy);
      }
    }
    return h;
  }

 private:
  struct Event {
    Pair pair;      // none for a release
    double weight;  // of ss'/s'y, or the entry of H0 at a release
    size_t released = 0;
  };
  std::vector<Event> events_;
};

struct Case {
  int model = QQN_MODEL_PAIRS;
  bool bounded = false;
  double units = 1;  // of x; the gradient has their inverse
  bool single = false;
  Blas::Gemv gemv = nullptr;
  int n = 37;
  int memory = 4;
  int least = 0;  // if the depth grows
  int steps = 0;  // if not a few more than the memory
  int widensAt = -1;

  Case sized(int size, int pairs, int length = 0) const {
    Case c = *this;
    c.n = size;
    c.memory = pairs;
    c.steps = length;
    return c;
  }
  double lower() const { return bounded ? -0.7 * units : -HUGE_VAL; }
};

Problem problemOf(const Case& c) {
  Problem problem(c.n, Options::defaults());
  problem.settings.values[QQN_MODEL] = c.model;
  problem.settings.values[QQN_MEMORY] = c.memory;
  problem.settings.values[QQN_LEAST_MEMORY] = c.least > 0 ? c.least : c.memory;
  problem.settings.values[QQN_SINGLE_PRECISION] = c.single ? 1 : 0;
  problem.gemv = c.gemv;
  const double lower = c.lower();
  if (c.bounded) problem.box.assign(QQN_LOWER, &lower, 1);
  return problem;
}

/// A model on two threads, at the start of a run.
struct Subject {
  Subject(const Case& c, const Kernels& kernels)
      : problem(problemOf(c)),
        space(c.n, kernels, problem.box, c.n > kBlock ? 2 : 1,
              modelFor(problem)->mostTotals(problem)),
        model(modelFor(problem)->make(space, problem)),
        x(c.n),
        g(c.n, 1 / c.units) {
    model->clear();
    model->observe(here(), here(), false);
    model->forget(here(), {});
  }

  Point here() const { return {x.data(), g.data()}; }

  void moveTo(const Vector& nextX, const Vector& nextG, double bend = 1) {
    const Point to = {nextX.data(), nextG.data()};
    model->observe(here(), to, true);
    model->learn(here(), to, bend);
    space.rest();
    x = nextX;
    g = nextG;
  }

  Vector applied(Vector v) {
    model->apply(here(), v.data());
    space.rest();
    return v;
  }

  Problem problem;
  Space space;
  std::unique_ptr<Curvature> model;
  Vector x;
  Vector g;
};

/// What H should be.
class Oracle {
 public:
  explicit Oracle(const Case& c) : c_(c), diagonal_(c.n, c.units * c.units), free_(c.n, 1) {}

  const Vector& free() const { return free_; }
  int pairs() const { return static_cast<int>(pairs_.size()); }
  Vector h0() const { return times(diagonal_, Vector(c_.n, gamma_)); }

  void dropPairs() {
    pairs_.clear();
    age_ = 0;
  }

  /// `free` is that of the step's end.
  void learn(const Pair& pair, double bend, const Vector& free) {
    const Vector& taught = dense() ? free_ : free;
    const Vector s = times(pair.s, taught);
    const Vector y = times(pair.y, taught);
    if (inner(s, y) > 0) {
      const int depth = c_.least > 0 ? std::clamp(age_ - 60, c_.least, c_.memory) : c_.memory;
      if (!dense() && pairs() >= depth) pairs_.pop_front();
      ++age_;
      pairs_.push_back({pair.s, times(pair.y, Vector(c_.n, bend))});
      admitted_.push_back(bend * inner(s, y));
      const int ofDense = c_.n >= 16 || c_.bounded ? c_.n : 0;
      gamma_ = learnDiagonal(diagonal_, s, y, dense() ? ofDense : inner(free, free), bend);
      if (replays()) replay_.add({s, times(y, Vector(c_.n, bend))});
    }
    for (int i = 0; replays() && i < c_.n; ++i) {
      if (free[i] < free_[i]) replay_.hold(i, h0());
    }
    for (int i = 0; replays() && i < c_.n; ++i) {
      if (free[i] > free_[i]) replay_.release(i, h0());
    }
    free_ = free;
  }

  Pairs restricted() const {
    Pairs kept;
    for (size_t j = 0; j < pairs_.size(); ++j) {
      const Pair left = {times(pairs_[j].s, free_), times(pairs_[j].y, free_)};
      const double had = admitted_[admitted_.size() - pairs_.size() + j];
      if (inner(left.s, left.y) > 0.1 * had) kept.push_back(left);
    }
    return kept;
  }

  Vector apply(const Vector& p) const {
    return replays() ? times(times(replay_.matrix(h0()), p), free_)
                     : twoLoop(restricted(), h0(), p);
  }

  bool dense() const { return c_.model == QQN_MODEL_DENSE; }
  bool replays() const { return dense() && c_.bounded; }

 private:
  Case c_;
  Pairs pairs_;
  Vector admitted_;
  Replay replay_;
  Vector diagonal_;
  Vector free_;
  double gamma_ = 1;
  int age_ = 0;
};

/// Walks over a convex function, at random or to the model's own trial, with a step of negative
/// curvature now and then, and checks the direction after every step.
void walk(const Case& c, const Kernels& kernels) {
  SCOPED_TRACE(testing::Message() << "n " << c.n << ", memory " << c.memory << ", bounded "
                                  << c.bounded);
  const size_t n = c.n;
  const double tolerance = c.single || c.model == QQN_MODEL_FLOAT_SWEEPS ? 2e-4 : 1e-9;
  const double lower = c.lower();
  Subject subject(c, kernels);
  Curvature& model = *subject.model;
  const Vector& x = subject.x;
  Oracle oracle(c);
  Draws draws(c.n);
  Vector curvature = draws.vector(n, 0, 4);
  for (double& entry : curvature) entry = std::exp(entry);
  Vector trial(n);
  for (int step = 0; step < (c.steps > 0 ? c.steps : c.memory + 6); ++step) {
    SCOPED_TRACE(testing::Message() << "step " << step);
    const bool concave = step % 6 == 4;
    Vector nextX = step % 3 == 1 ? trial : draws.vector(n, -c.units, c.units);
    Vector nextG = subject.g;
    Vector free(n, 1);
    Pair pair = {Vector(n), Vector(n)};
    for (size_t i = 0; i < n; ++i) {
      const bool stays = oracle.dense() && oracle.free()[i] == 0;
      nextX[i] = stays ? x[i] : std::max(nextX[i], lower);
      pair.s[i] = nextX[i] - x[i];
      nextG[i] +=
          (concave ? -1 : draws.uniform(1, 2)) * curvature[i] * pair.s[i] / c.units / c.units;
      if (c.bounded && nextX[i] == lower && (stays || i % 2 == 0))
        nextG[i] = draws.uniform(-1, 2) / c.units;
      pair.y[i] = nextG[i] - subject.g[i];
      if (nextX[i] == lower && nextG[i] >= 0) free[i] = 0;
    }
    if (step == c.widensAt) {
      model.distrust();
      oracle.dropPairs();
    }
    const double bend = step % 2 == 0 ? 1 : draws.uniform(0.5, 2);
    subject.moveTo(nextX, nextG, bend);
    if (step % 5 == 3) model.resume(subject.here());  // must change nothing
    oracle.learn(pair, bend, free);
    ASSERT_EQ(model.pairs(), oracle.pairs());

    const double slope = model.aim(subject.here(), trial.data());
    const Vector p = times(nextG, free);
    Vector expected = oracle.apply(p);
    const Vector applied = subject.applied(nextG);
    ASSERT_TRUE(agree(applied, expected, tolerance)) << "H v";
    if (n < 40 && !oracle.replays()) {
      const Matrix b = denseHessian(oracle.restricted(), oracle.h0());
      ASSERT_TRUE(agree(times(b, applied), p, tolerance)) << "B H p";
    }

    Vector expectedTrial(n);
    for (size_t i = 0; i < n; ++i) {
      expected[i] = x[i] == lower && expected[i] > 0 ? 0 : -expected[i];
      expectedTrial[i] = std::max(x[i] + expected[i], lower);
    }
    ASSERT_TRUE(agree(trial, expectedTrial, 10 * tolerance));
    ASSERT_NEAR(slope / inner(p, expected), 1, tolerance);
    if (step % 3 == 0) continue;  // with d unread, float sweeps take s from their own column
    const double* d = model.step();
    ASSERT_TRUE(agree(Vector(d, d + n), expected, tolerance)) << "d";
  }
}

void walkOnEachSet(const Case& c) {
  walk(c, plain::kTable);
  for (const int set : instructionSets()) walk(c, *kernelsFor(set));
}

const Kernels& best() { return *kernelsFor(bestInstructionSet()); }

void walkEverywhere(const Case& c) {
  for (const int n : {13, 37}) {
    for (const int memory : {1, 4, 13}) walkOnEachSet(c.sized(n, memory));
  }
  if (c.model == QQN_MODEL_DENSE) return;
  walkOnEachSet(c.sized(4 * kBlock + 5, 2, 6));
  if (c.units == 1) walk(c.sized(4 * kBlock + 5, 13, 17), best());
}

TEST(Direction, Doubles) { walkEverywhere({}); }
TEST(Direction, FloatPairs) { walkEverywhere({QQN_MODEL_PAIRS, false, 1, true}); }
TEST(Direction, OnTheFreeVariables) { walkEverywhere({QQN_MODEL_PAIRS, true}); }
TEST(Direction, OnABlas) { walkEverywhere({QQN_MODEL_PAIRS, true, 1, false, plainGemv}); }
TEST(Direction, FloatSweeps) { walkEverywhere({QQN_MODEL_FLOAT_SWEEPS}); }
TEST(Direction, FloatSweepsOnTheFreeVariables) { walkEverywhere({QQN_MODEL_FLOAT_SWEEPS, true}); }

TEST(Direction, Dense) {
  for (const int n : {2, 13, 37, 53}) walkOnEachSet(Case{QQN_MODEL_DENSE}.sized(n, 1, 14));
  walk(Case{QQN_MODEL_DENSE}.sized(kBlock + 5, 1, 2), best());
}

TEST(Direction, DenseHoldsAndReleases) {
  for (const int n : {9, 27}) walkOnEachSet(Case{QQN_MODEL_DENSE, true}.sized(n, 1, 12));
}

TEST(Direction, InUnitsOutsideTheRangeOfFloat) {
  for (const double units : {1e70, 1e-70}) {
    for (const bool bounded : {false, true}) {
      walkOnEachSet({QQN_MODEL_PAIRS, bounded, units, true});
      walkOnEachSet({QQN_MODEL_FLOAT_SWEEPS, bounded, units});
      walkOnEachSet(Case{QQN_MODEL_DENSE, bounded, units}.sized(13, 4));
    }
  }
}

TEST(Direction, WrittenStraightToMemory) {
  walk(Case{}.sized(400003, 1, 2), best());
  walk(Case{QQN_MODEL_PAIRS, true, 1, true}.sized(400003, 2, 3), best());
  walk(Case{QQN_MODEL_PAIRS, false, 1, false, plainGemv}.sized(400003, 2, 2), best());
}

TEST(Direction, FloatSweepsWrittenStraightToMemory) {
  for (const bool bounded : {false, true}) {
    walk(Case{QQN_MODEL_FLOAT_SWEEPS, bounded}.sized(400003, 2, 3), best());
  }
}

TEST(Direction, WhileTheDepthGrows) {
  for (const int model : {QQN_MODEL_PAIRS, QQN_MODEL_FLOAT_SWEEPS}) {
    for (const bool bounded : {false, true}) {
      Case c = Case{model, bounded}.sized(53, 7, 90);
      c.least = 2;
      walk(c, best());
    }
  }
}

TEST(Direction, WideningKeepsTheDiagonal) {
  for (const bool bounded : {false, true}) {
    Case c = {QQN_MODEL_FLOAT_SWEEPS, bounded};
    c.widensAt = 6;
    walkOnEachSet(c);
    walk(c.sized(4 * kBlock + 5, 1, 9), best());
  }
}

TEST(Reuse, ThePaddingOfTheDenseDiagonalDoesNotDriftToSubnormals) {
  static double padding = 0;
  DenseKernels watched = *best().dense;
  watched.rescale = [](const DenseState& state, const DiagonalUpdate& update) {
    padding = state.diagonal[state.stride - 1];
    return best().dense->rescale(state, update);
  };
  Kernels kernels = best();
  kernels.dense = &watched;
  Subject subject(Case{QQN_MODEL_DENSE}.sized(2, 1), kernels);
  subject.moveTo({1, 1}, {100, 200});
  subject.model->forget(subject.here(), {});
  subject.moveTo({0, 0}, {1, 1});
  EXPECT_EQ(padding, 1);
}

TEST(Widening, TakesAPairWhoseCurvatureFloatsWouldLose) {
  for (const int set : instructionSets()) {
    Subject subject(Case{QQN_MODEL_FLOAT_SWEEPS}.sized(2, 4), *kernelsFor(set));
    subject.moveTo({1, 2}, {2, 3});
    subject.moveTo({0, 0}, {1, 1});
    ASSERT_EQ(subject.model->pairs(), 2);
    const Vector y = {1 + 0x1p-26, -1};
    subject.moveTo({1, 1}, {1 + y[0], 1 + y[1]});
    EXPECT_EQ(subject.model->pairs(), 1);
    EXPECT_TRUE(agree(subject.applied(y), {1, 1}, 1e-6));
  }
}

}  // namespace
}  // namespace qqn::test
