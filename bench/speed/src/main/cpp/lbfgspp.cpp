// LBFGS++ as a worker: L-BFGS with its strong Wolfe search, and L-BFGS-B where there are bounds.
#include <LBFGS.h>
#include <LBFGSB.h>

#include <cmath>
#include <cstddef>

#include "tasks.h"

namespace {

using Eigen::VectorXd;

class Peer {
 public:
  Peer(std::size_t n, int pairs, bool bounded, double tolerance)
      : x_(static_cast<Eigen::Index>(n)), solver_(settings_), box_solver_(box_settings_) {
    settings_.m = box_settings_.m = pairs;
    settings_.linesearch = LBFGSpp::LBFGS_LINESEARCH_BACKTRACKING_STRONG_WOLFE;
    // It tests the 2-norm, so this is never stricter than `tolerance` on the largest entry.
    settings_.epsilon = box_settings_.epsilon = tolerance * std::sqrt(static_cast<double>(n));
    settings_.epsilon_rel = box_settings_.epsilon_rel = 0;
    box_settings_.past = 0;
    if (bounded) {
      lower_ = VectorXd::NullaryExpr(x_.size(), [n](Eigen::Index i) { return bench::Lower(i, n); });
      upper_ = VectorXd::NullaryExpr(x_.size(), [n](Eigen::Index i) { return bench::Upper(i, n); });
    }
  }

  double* x() { return x_.data(); }

  template <typename Objective>
  void Minimize(Objective& objective) {
    auto function = [&](const VectorXd& x, VectorXd& g) { return objective(x.data(), g.data()); };
    double value = 0;
    if (lower_.size() == 0) {
      solver_.minimize(function, x_, value);
    } else {
      box_solver_.minimize(function, x_, value, lower_, upper_);
    }
  }

 private:
  VectorXd x_;
  VectorXd lower_;
  VectorXd upper_;
  LBFGSpp::LBFGSParam<double> settings_;  // The solvers refer to their settings.
  LBFGSpp::LBFGSBParam<double> box_settings_;
  LBFGSpp::LBFGSSolver<double, LBFGSpp::LineSearchNocedalWright> solver_;
  LBFGSpp::LBFGSBSolver<double> box_solver_;
};

}  // namespace

int main(int argc, char** argv) { return bench::Main<Peer>(argc, argv); }
