// liblbfgs's OWL-QN on L1-penalized logistic regression.
// Input: rows, columns, the penalty, then each row's features times its label of 1 or -1.
// Output: evaluations, the value, then the weights.
#include <lbfgs.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <iostream>
#include <memory>
#include <numeric>
#include <vector>

#include "protocol.h"

namespace {

struct Data {
  std::vector<std::vector<double>> rows;
  int evaluations = 0;
  std::vector<double> best = {};
  double best_value = HUGE_VAL;
};

double MeanLoss(void* self, const double* x, double* gradient, int n, double /*step*/) {
  auto& data = *static_cast<Data*>(self);
  ++data.evaluations;
  const double share = 1 / static_cast<double>(data.rows.size());
  std::fill_n(gradient, n, 0.0);
  double sum = 0;
  for (const auto& row : data.rows) {
    const double margin = std::inner_product(row.begin(), row.end(), x, 0.0);
    sum += std::max(-margin, 0.0) + std::log1p(std::exp(-std::abs(margin)));
    const double slope = -share / (1 + std::exp(margin));
    for (int j = 0; j < n; ++j) gradient[j] += slope * row[j];
  }
  return sum * share;
}

// Keeps the best iterate and ends the run when the value stops falling: after a step of length
// zero liblbfgs divides by zero and returns NaN.
int KeepBest(void* self, const double* x, const double* /*gradient*/, double value,
             double /*x_norm*/, double /*gradient_norm*/, double /*step*/, int n, int /*iteration*/,
             int /*trials*/) {
  auto& data = *static_cast<Data*>(self);
  if (!(value < data.best_value)) return 1;
  data.best.assign(x, x + n);
  data.best_value = value;
  return 0;
}

}  // namespace

int main() {
  lbfgs_parameter_t settings;
  lbfgs_parameter_init(&settings);
  std::size_t rows = 0;
  int n = 0;
  std::cin >> rows >> n >> settings.orthantwise_c;
  Data data{std::vector(rows, std::vector<double>(n))};
  for (auto& row : data.rows) {
    for (double& entry : row) std::cin >> entry;
  }
  if (!std::cin) bench::Fail("The input is cut short");

  settings.m = bench::kMemory;
  settings.epsilon = 1e-9;
  settings.max_iterations = 20000;
  settings.linesearch = LBFGS_LINESEARCH_BACKTRACKING;  // The only one that OWL-QN accepts.
  settings.orthantwise_end = n;
  const std::unique_ptr<double, void (*)(double*)> x(lbfgs_malloc(n), lbfgs_free);
  std::fill_n(x.get(), n, 0.0);
  lbfgs(n, x.get(), nullptr, MeanLoss, KeepBest, &data, &settings);
  std::printf("%d %.17g", data.evaluations, data.best_value);
  for (const double weight : data.best) std::printf(" %.17g", weight);
  std::printf("\n");
}
