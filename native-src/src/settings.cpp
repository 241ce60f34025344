#include "settings.h"

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <cstdio>
#include <limits>
#include <stdexcept>

#include "kernels/kernels.h"
#include "search/search.h"

namespace qqn {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::infinity();
constexpr double kOff = std::numeric_limits<double>::quiet_NaN();

struct Rule {
  const char* name;
  double initial;
  double least;
  double most;
  bool whole;
};

/// In the order of qqn_option.
constexpr Rule kRules[] = {
    {"QQN_GRADIENT_TOLERANCE", kOff, 0, DBL_MAX, false},
    {"QQN_RELATIVE_GRADIENT_TOLERANCE", kOff, 0, DBL_MAX, false},
    {"QQN_VALUE_TOLERANCE", kOff, 0, DBL_MAX, false},
    {"QQN_STEP_TOLERANCE", kOff, 0, DBL_MAX, false},
    {"QQN_TARGET_VALUE", kOff, -DBL_MAX, DBL_MAX, false},
    {"QQN_MAX_EVALUATIONS", 100000, 1, kInfinity, true},
    {"QQN_MAX_ITERATIONS", kInfinity, 0, kInfinity, true},
    {"QQN_MEMORY", 10, 1, kMostPairs, true},
    {"QQN_SINGLE_PRECISION", 0, 0, 1, true},
    {"QQN_THREADS", INT32_MAX, 1, INT32_MAX, true},
    {"QQN_INSTRUCTION_SET", 0, 0, QQN_NEON, true},
    {"QQN_LEG", 0, 0, QQN_LEG_EQUAL_MAGNITUDE, true},
    {"QQN_LEG_PARAMETER", 0, 0, DBL_MAX, false},
    {"QQN_CURVE", 0, 0, QQN_CURVE_MOMENTUM, true},
    {"QQN_RANGE", 0, 0, QQN_RANGE_UNBOUNDED, true},
    {"QQN_SEARCH", 0, 0, INT32_MAX, true},
    {"QQN_END_POINT", 0, 0, QQN_END_ADAM, true},
    {"QQN_SCALING", 0, 0, QQN_SCALING_GIVEN_OPERATOR, true},
    {"QQN_WARM_UP", 0, 0, kMostPairs, true},
    {"QQN_TRUST_RADIUS", kInfinity, DBL_MIN, kInfinity, false},
    {"QQN_TRUST_ADAPTS", 0, 0, 1, true},
    {"QQN_RATE", 0.001, DBL_MIN, DBL_MAX, false},
    {"QQN_DECAY", 0.9, 0, 1 - DBL_EPSILON / 2, false},
    {"QQN_SEED", 0, 0, 0x1p53 - 1, true},
};
static_assert(std::size(kRules) == Settings::kOptions);

/// Deep while the history is small, 10 for huge n, and no deeper than helps when n is tiny.
int64_t defaultMemory(int64_t n) {
  return std::clamp<int64_t>(std::min(2 * n, 4000000 / n), 10, 40);
}

void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

}  // namespace

Settings::Settings(int64_t n) {
  for (int option = 0; option < kOptions; ++option) values_[option] = kRules[option].initial;
  values_[QQN_MEMORY] = static_cast<double>(defaultMemory(n));
  values_[QQN_INSTRUCTION_SET] = bestInstructionSet();
}

void Settings::set(int option, double value) {
  require(option >= 0 && option < kOptions, "option is not a qqn_option");
  const Rule& rule = kRules[option];
  const bool turnsOff = std::isnan(value) && std::isnan(rule.initial);
  const bool inRange = value >= rule.least && value <= rule.most;
  if (!turnsOff && !(inRange && (!rule.whole || value == std::floor(value)))) {
    char message[160];
    std::snprintf(message, sizeof message, "%s = %g, but it must be %s from %g to %g", rule.name,
                  value, rule.whole ? "a whole number" : "a number", rule.least, rule.most);
    throw std::invalid_argument(message);
  }
  require(option != QQN_INSTRUCTION_SET || kernelsFor(static_cast<int>(value)) != nullptr,
          "QQN_INSTRUCTION_SET names one that this processor lacks; see qqn_supports");
  require(option != QQN_SEARCH || makeSearch(static_cast<int>(value)) != nullptr,
          "QQN_SEARCH is not a qqn_search");
  values_[option] = value;
}

void Settings::checkCombination() const {
  const bool straight = whole(QQN_CURVE) == QQN_CURVE_STRAIGHT;
  require(fixedRate() == (whole(QQN_SEARCH) == QQN_SEARCH_FIXED_STEP) && (straight || !fixedRate()),
          "a fixed-rate end point goes with QQN_SEARCH_FIXED_STEP and QQN_CURVE_STRAIGHT");
  require(!straight || fixedRate() || whole(QQN_END_POINT) == QQN_END_LBFGS,
          "this end point may lie uphill, so it needs a curve that leaves along the gradient");
  require(whole(QQN_LEG) != QQN_LEG_MULTIPLIER || values_[QQN_LEG_PARAMETER] > 0,
          "QQN_LEG_MULTIPLIER needs a positive QQN_LEG_PARAMETER");
}

void Settings::visitShape(Archive& archive) const {
  for (const qqn_option option : {QQN_MEMORY, QQN_SINGLE_PRECISION, QQN_LEG, QQN_CURVE, QQN_RANGE,
                                  QQN_SEARCH, QQN_END_POINT, QQN_SCALING}) {
    archive.constant(whole(option));
  }
}

}  // namespace qqn
