// The springs objective with a clock around it; the twin of Meter.java.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "problems.h"
#include "protocol.h"

namespace bench {

// Times what a solver does between two calls, once its history is full.
class Meter {
 public:
  explicit Meter(std::size_t n) : n_(n) { AwaitTurn(); }

  double operator()(const double* x, double* gradient) {
    const double entered = Nanos();
    if (calls_ >= kFill && calls_ < kRunLength && ++counted_ > 0) {
      busy_ += entered - left_;
      if (counted_ == wanted_) {
        Reply({{"nanos", busy_ / static_cast<double>(wanted_) / static_cast<double>(n_)}});
        AwaitTurn();
      }
    }
    const double value = Springs(x, gradient, n_);
    if (++calls_ >= kRunLength) std::fill_n(gradient, n_, 0.0);
    left_ = Nanos();
    return value;
  }

  void EndRun() {
    if (calls_ <= kFill) Fail("The solver stopped before its history was full");
    calls_ = 0;
  }

 private:
  static constexpr int kFill = kMemory + 5;
  static constexpr int kRunLength = 200;

  void AwaitTurn() {
    wanted_ = NextTurn();
    counted_ = wanted_ >= 10 ? -1 : 0;
    busy_ = 0;
  }

  std::size_t n_;
  std::int64_t calls_ = 0;
  std::int64_t wanted_ = 0;
  std::int64_t counted_ = 0;
  double busy_ = 0;
  double left_ = 0;
};

}  // namespace bench
