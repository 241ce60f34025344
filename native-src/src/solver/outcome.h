#pragma once

#include "archive.h"
#include "qqn/qqn.h"

namespace qqn {

/// A status with the two numbers behind it: QQN_FACT_OBSERVED and QQN_FACT_EXPECTED.
struct Outcome {
  qqn_status status = QQN_STATUS_RUNNING;
  double observed = 0;
  double expected = 0;

  bool ends() const { return status != QQN_STATUS_RUNNING; }

  void visit(Archive& archive) {
    archive.choice(status, QQN_STATUS_NON_FINITE_START);
    archive.numbers(observed, expected);
  }
};

/// What is known of an evaluated point.
struct Standing {
  double value = 0;           // with the L1 term
  double gradient = 0;        // max |p|
  double scaledGradient = 0;  // max |p| max(1, |x|)

  void visit(Archive& archive) { archive.numbers(value, gradient, scaledGradient); }
};

}  // namespace qqn
