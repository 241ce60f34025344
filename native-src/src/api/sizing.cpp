#include "api/sizing.h"

#include <algorithm>
#include <cmath>

#include "curvature/curvature.h"

namespace qqn {
namespace {

/// Up to here the dense model is as fast as pairs in floats, and from here on they beat doubles.
constexpr double kDenseSize = 48;
constexpr double kLargestDenseSize = 1024;

/// The solver may spend this share of an evaluation's time, by the costs below, in seconds.
constexpr double kTimeShare = 0.2;
constexpr double kMatrixEntryCost = 1e-9;
constexpr double kPairEntryCost = 0.4e-9;
constexpr double kShallowest = 5;
constexpr double kDeepest = 200;
constexpr double kMostHistoryBytes = 0x1p29;

}  // namespace

void chooseModel(Problem& problem, const Given& given) {
  Settings& settings = problem.settings;
  const auto choose = [&](qqn_option option, double value) {
    if (!given[option]) settings.values[option] = value;
  };
  const auto n = static_cast<double>(problem.n);
  const double budget = kTimeShare * settings[QQN_EVALUATION_TIME];
  const bool plain = isPlainQuasiNewton(problem);

  // Each variable that reaches or leaves a bound costs the dense model an iteration's work.
  const bool affordsDense =
      n <= kLargestDenseSize && !problem.box.limited() && n * n * kMatrixEntryCost <= budget;
  int model = QQN_MODEL_PAIRS;
  if (plain && n > kDenseSize && !given[QQN_SINGLE_PRECISION]) model = QQN_MODEL_FLOAT_SWEEPS;
  if (plain && !given[QQN_MEMORY] && (n <= kDenseSize || affordsDense)) model = QQN_MODEL_DENSE;
  choose(QQN_MODEL, model);

  // Deep while the history is small, and no deeper than helps when n is tiny.
  const bool floats = settings[QQN_MODEL] == QQN_MODEL_FLOAT_SWEEPS;
  const double usual = floats ? std::clamp(std::floor(7e6 / n), 7.0, 40.0)
                              : std::clamp(std::floor(std::min(2 * n, 4e6 / n)), 10.0, 40.0);
  const double afforded = std::floor(std::min({budget / (kPairEntryCost * (n + 1000)), kDeepest,
                                               kMostHistoryBytes / ((floats ? 8 : 16) * n)}));
  choose(QQN_MEMORY,
         std::max({usual, afforded, given[QQN_LEAST_MEMORY] ? settings[QQN_LEAST_MEMORY] : 1}));
  const bool grows = plain && !given[QQN_MEMORY];
  choose(QQN_LEAST_MEMORY, grows ? std::max(kShallowest, afforded) : settings[QQN_MEMORY]);
}

}  // namespace qqn
