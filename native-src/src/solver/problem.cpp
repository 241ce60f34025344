#include "solver/problem.h"

#include <cfloat>
#include <cinttypes>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <thread>

#include "kernels/space.h"

namespace qqn {
namespace {

struct Rule {
  const char* name;
  double least;
  double most;
};

/// In the order of qqn_vector.
constexpr Rule kRules[] = {{"QQN_LOWER", -HUGE_VAL, DBL_MAX},
                           {"QQN_UPPER", -DBL_MAX, HUGE_VAL},
                           {"QQN_L1", 0, DBL_MAX},
                           {"QQN_PRECONDITIONER", DBL_MIN, DBL_MAX}};

template <class... Values>
[[noreturn]] void refuse(const char* format, Values... values) {
  char message[160];
  std::snprintf(message, sizeof message, format, values...);
  throw std::invalid_argument(message);
}

}  // namespace

void Problem::setVector(int vector, const double* values, int64_t count) {
  if (vector < 0 || vector > QQN_PRECONDITIONER) refuse("vector = %d is not a qqn_vector", vector);
  const Rule& rule = kRules[vector];
  if ((count != 0 && count != 1 && count != n) || (count > 0 && values == nullptr)) {
    refuse("%s needs 0, 1 or %" PRId64 " values, but count = %" PRId64, rule.name, n, count);
  }
  for (int64_t i = 0; i < count; ++i) {
    if (values[i] >= rule.least && values[i] <= rule.most) continue;
    refuse("%s[%" PRId64 "] = %g, but it must be from %g to %g", rule.name, i, values[i],
           rule.least, rule.most);
  }
  if (vector == QQN_PRECONDITIONER) {
    preconditioner.assign(n, values, count);
  } else {
    boundsChecked = false;
    box.assign(vector, values, count);
  }
}

void Problem::checkCombination() const {
  settings.checkCombination();
  if (preconditioner.given() != (settings.whole(QQN_SCALING) == QQN_SCALING_GIVEN_DIAGONAL)) {
    throw std::invalid_argument("QQN_PRECONDITIONER goes with QQN_SCALING_GIVEN_DIAGONAL");
  }
  if (gemv != nullptr && (settings[QQN_SINGLE_PRECISION] != 0 || n > INT32_MAX / 2)) {
    throw std::invalid_argument("a BLAS needs pairs of doubles, and n below 2^30");
  }
}

void Problem::checkBounds() {
  if (boundsChecked) return;
  if (const int64_t i = box.firstCrossed(); box.limited() && i >= 0) {
    refuse("QQN_LOWER[%" PRId64 "] = %g is above QQN_UPPER = %g", i, *box.from(i).lower,
           *box.from(i).upper);
  }
  boundsChecked = true;
}

int Problem::threads() const {
  const int useful = Space::usefulThreads(n, settings.whole(QQN_THREADS));
  if (useful == 1 || settings.whole(QQN_THREADS) != INT32_MAX) return useful;
  return std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, useful);
}

}  // namespace qqn
