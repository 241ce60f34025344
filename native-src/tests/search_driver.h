#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <vector>

#include "search/search.h"

namespace qqn::testing_search {

constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Point {
  double value;
  double slope;
};

using Function = std::function<Point(double)>;
using Path = std::function<Sample(double)>;

/// The straight line from x through x + d, with the step rounded as a solver would round it.
inline Path line(const Function& f, double x = 0, double d = 1) {
  return [=](double t) {
    const double moved = x + t * d;
    const Point from = f(x);
    const Point to = f(moved);
    if (!std::isfinite(to.value) || !std::isfinite(to.slope)) {
      return Sample{t, kInfinity, std::nan(""), std::nan(""), std::nan("")};
    }
    return Sample{t, to.value - from.value, to.slope * d, from.slope * (moved - x),
                  to.slope * (moved - x)};
  };
}

struct Outcome {
  Verdict::Kind verdict = Verdict::kTry;
  Sample taken;  // the origin if nothing decreased
  std::vector<double> trials;

  int evaluations() const { return static_cast<int>(trials.size()); }
};

inline Verdict tell(Search& search, const Sample& sample) {
  Sample early = sample;
  early.slope = std::nan("");
  return search.accepts(early) ? Verdict{Verdict::kTakeLast} : search.next(sample);
}

/// Plays the caller's part. `current` gives the solver to use for each trial.
inline Outcome drive(const std::function<Search&()>& current, const Path& path, double limit) {
  Outcome outcome;
  current().start(path(0).slope, limit);
  Verdict verdict{Verdict::kTry, std::min(1.0, limit)};
  while (verdict.kind == Verdict::kTry && outcome.evaluations() < 1000) {
    EXPECT_TRUE(std::isfinite(verdict.t) && verdict.t > 0 && verdict.t <= limit) << verdict.t;
    outcome.trials.push_back(verdict.t);
    const Sample sample = path(verdict.t);
    verdict = tell(current(), sample);
    const bool lowest = sample.decreases() && sample.value <= outcome.taken.value;
    if (lowest || verdict.kind == Verdict::kTakeLast) outcome.taken = sample;
  }
  outcome.verdict = verdict.kind;
  return outcome;
}

inline Outcome drive(Search& search, const Path& path, double limit = kInfinity) {
  return drive([&]() -> Search& { return search; }, path, limit);
}

}  // namespace qqn::testing_search
