#pragma once

#include <optional>
#include <vector>

#include "api/checks.h"
#include "api/options.h"
#include "solver/solver.h"

/// What the C functions share.
struct qqn_solver {
  /// An image that is being written in.
  struct Restore {
    int64_t written = 0;
    bool unfinished = false;
    std::vector<int64_t> words;  // those outside its arrays, so far
  };

  explicit qqn_solver(int64_t n) : problem(n, qqn::Options::defaults()) {}

  int fail(qqn_error error, const char* message) {
    std::snprintf(lastError, sizeof lastError, "%s", message);
    return error;
  }

  void checkBounds() {
    if (!boundsChecked) qqn::checkBounds(problem.box);
    boundsChecked = true;
  }

  void prepare() {
    solver.reset();
    qqn::checkCombination(problem);
    checkBounds();
    solver.emplace(problem, lent);
  }

  /// Whether there is a run, finished or not, that is not half restored.
  bool hasRun() const { return solver && solver->started() && !restore.unfinished; }

  qqn::Problem problem;
  qqn::Options options;
  qqn::Slots::Lent lent{};
  std::optional<qqn::Solver> solver;
  Restore restore;
  bool boundsChecked = true;
  char lastError[160] = "";
};
