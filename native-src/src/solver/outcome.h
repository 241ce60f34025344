#pragma once

#include "archive.h"
#include "qqn/qqn.h"
#include "table.h"

namespace qqn {

enum StatusTrait : unsigned {
  kConverged = 1,
  kTrustsGradient = 2,  // a wrong gradient could have met this rule
  kImposed = 4,         // the caller may end a run with it
};

struct StatusKind {
  int key;
  unsigned traits;
};

constexpr StatusKind kStatuses[] = {
    {QQN_STATUS_RUNNING, 0},
    {QQN_STATUS_GRADIENT_TOLERANCE, kConverged | kTrustsGradient},
    {QQN_STATUS_VALUE_TOLERANCE, kConverged | kTrustsGradient},
    {QQN_STATUS_STEP_TOLERANCE, kConverged | kTrustsGradient},
    {QQN_STATUS_TARGET_VALUE, kConverged},
    {QQN_STATUS_PRECISION_LIMIT, kConverged | kTrustsGradient},
    {QQN_STATUS_MAX_EVALUATIONS, kImposed},
    {QQN_STATUS_MAX_ITERATIONS, kImposed},
    {QQN_STATUS_TIME_LIMIT, kImposed},
    {QQN_STATUS_STOPPED, kImposed},
    {QQN_STATUS_INTERRUPTED, kImposed},
    {QQN_STATUS_STALLED, 0},
    {QQN_STATUS_WRONG_GRADIENT, 0},
    {QQN_STATUS_UNBOUNDED, 0},
    {QQN_STATUS_NON_FINITE_START, 0},
};

/// A qqn_status with the two numbers behind it: QQN_FACT_OBSERVED and QQN_FACT_EXPECTED.
struct Outcome {
  int status = QQN_STATUS_RUNNING;
  double observed = 0;
  double expected = 0;

  bool ends() const { return status != QQN_STATUS_RUNNING; }
  bool is(StatusTrait trait) const {
    const StatusKind* kind = rowOf(kStatuses, status);
    return kind != nullptr && (kind->traits & trait) != 0;
  }

  void visit(Archive& archive) {
    archive.choice(status, INT32_MAX);
    archive.require(rowOf(kStatuses, status) != nullptr);
    archive.numbers(observed, expected);
  }
};

}  // namespace qqn
