// Times whole runs on the problems of a task; the twin of Solutions.java.
#pragma once

#include <algorithm>
#include <cstddef>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include "problems.h"
#include "protocol.h"

namespace bench {

template <typename Peer>
class Solutions {
 public:
  Solutions(const std::string& task, std::size_t n, int pairs)
      : peer_(n, pairs, false, 0),
        n_(n),
        alone_(task != "LONG" && (task != "SOLUTION" || n >= 1000)),
        cost_(task == "COSTLY" ? 100.0 * static_cast<double>(n) : 0),
        budget_(task == "MEMORY" ? 300 : 100000) {
    if (task == "LONG" || task == "MEMORY") {
      problems_ = {Problem::kChain};
    } else if (task == "SOLUTION" || task == "COSTLY") {
      problems_ = {Problem::kQuadratic, Problem::kValley, Problem::kAbsolute};
    } else {
      Fail("Unknown task");
    }
  }

  [[noreturn]] void Serve() {
    const double first = Prepare();
#ifdef __GLIBC__
    malloc_trim(0);  // The harness is about to note how much memory we start from.
#endif
    Reply({{"first", first}});
    while (true) Turn(static_cast<std::size_t>(NextTurn()));
  }

 private:
  static constexpr double kTurnNanos = 15e6;

  struct Run {
    std::vector<double> start;
    double target;
  };

  // Returns the sum of the first values.
  double Prepare() {
    double sum = 0;
    for (const Problem problem : problems_) {
      auto& runs = runs_.emplace_back();
      for (std::size_t seed = 0; seed < Starts(problem, n_); ++seed) {
        std::vector<double> start(n_);
        for (std::size_t i = 0; i < n_; ++i) start[i] = Start(problem, n_, seed, i);
        const double first = Evaluate(problem, start.data(), peer_.x(), n_);
        runs.push_back({std::move(start), 1e-10 * first});
        sum += first;
      }
    }
    return sum;
  }

  void Turn(std::size_t index) {
    evaluations_ = missed_ = excluded_ = 0;
    double solves = 0;
    double elapsed = 0;
    for (const double began = Nanos(); elapsed < kTurnNanos; elapsed = Nanos() - began) {
      for (const Run& run : runs_.at(index)) Solve(problems_[index], run);
      solves += static_cast<double>(runs_[index].size());
    }
    Reply({{"nanos", (elapsed - excluded_ + cost_ * evaluations_) / solves},
           {"evaluations", evaluations_ / solves},
           {"missed", missed_ / solves}});
  }

  void Solve(Problem problem, const Run& run) {
    int calls = 0;
    bool reached = false;
    auto objective = [&](const double* x, double* gradient) {
      const double entered = alone_ ? Nanos() : 0;
      const double value = Evaluate(problem, x, gradient, n_);
      reached = reached || value <= run.target;
      if (++calls >= budget_ || reached) std::fill_n(gradient, n_, 0.0);
      if (alone_) excluded_ += Nanos() - entered;
      return value;
    };
    // The peers work in the caller's vector, so filling it is not their time.
    const double began = alone_ ? Nanos() : 0;
    std::copy(run.start.begin(), run.start.end(), peer_.x());
    if (alone_) excluded_ += Nanos() - began;
    try {
      peer_.Minimize(objective);
      missed_ += reached ? 0 : 1;
    } catch (const std::exception&) {  // LBFGS++ throws when its search fails.
      missed_ += reached ? 0 : 1;
    }
    evaluations_ += calls;
  }

  Peer peer_;
  std::size_t n_;
  bool alone_;
  double cost_;
  int budget_;
  std::vector<Problem> problems_;
  std::vector<std::vector<Run>> runs_;
  double evaluations_ = 0;
  double missed_ = 0;
  double excluded_ = 0;
};

}  // namespace bench
