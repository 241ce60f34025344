#pragma once

#include <cstdint>
#include <cstring>
#include <utility>
#include <vector>

#include "qqn/qqn.h"

namespace qqn::test {

using Choices = std::vector<std::pair<int, double>>;

template <class T>
T wordAt(const std::vector<int8_t>& image, size_t index) {
  T word;
  std::memcpy(&word, &image.at(8 * index), 8);
  return word;
}

/// The words of a section of an image, from version 2 on.
struct Section {
  Section(const std::vector<int8_t>& image, const char* name) {
    int64_t tag = 0;
    std::memcpy(&tag, name, std::strlen(name));
    do {
      begin = end + 2;
      end = begin + wordAt<size_t>(image, begin - 1) / 8;
    } while (wordAt<int64_t>(image, begin - 2) != tag);
  }

  size_t begin = 0;
  size_t end = 4;  // of the header, at first
};

/// A solver on chained Rosenbrock, driven through the C interface.
class Driven {
 public:
  Driven(int size, const Choices& choices, bool limited = false)
      : solver(qqn_create(size)), n(size) {
    for (const auto& [option, value] : choices) qqn_set(solver, option, value);
    if (limited) {
      const double weight = 0.01;
      std::vector<double> upper(n, 5);
      for (int i = 2; i < n; i += 3) upper[i] = 0.6;
      qqn_set_vector(solver, QQN_UPPER, upper.data(), n);
      qqn_set_vector(solver, QQN_L1, &weight, 1);
    }
    prepared = qqn_prepare(solver, x[0].data(), g[0].data(), x[1].data(), g[1].data());
  }
  ~Driven() { qqn_destroy(solver); }
  Driven(const Driven&) = delete;
  Driven& operator=(const Driven&) = delete;

  void start() {
    for (int i = 0; i < n; ++i) x[0][i] = i % 2 == 0 ? -1.2 : 1;
    event = qqn_start(solver);
  }

  bool running() const { return (event & QQN_FINISHED) == 0; }
  const std::vector<double>& point() const { return x[event & QQN_SLOT]; }

  void step() {
    const std::vector<double>& at = point();
    std::vector<double>& gradient = g[event & QQN_SLOT];
    gradient.assign(n, 0);
    double value = 0;
    for (int i = 0; i + 1 < n; ++i) {
      const double a = 1 - at[i];
      const double b = at[i + 1] - at[i] * at[i];
      value += a * a + 100 * b * b;
      gradient[i] += -2 * a - 400 * at[i] * b;
      gradient[i + 1] += 200 * b;
    }
    for (int i = 0; (event & QQN_PRECONDITION) != 0 && i < n; ++i) gradient[i] = at[i] / (500 + i);
    event = qqn_tell(solver, value);
  }

  const std::vector<double>& solve() {
    for (start(); running();) step();
    return point();
  }

  std::vector<int8_t> image() const {
    std::vector<int8_t> bytes(qqn_checkpoint_size(solver));
    qqn_checkpoint_read(solver, 0, bytes.data(), static_cast<int64_t>(bytes.size()));
    return bytes;
  }

  int64_t modelWord(const char* section, size_t index) const {
    const std::vector<int8_t> bytes = image();
    return wordAt<int64_t>(bytes, Section(bytes, section).begin + index);
  }

  int restore(const std::vector<int8_t>& bytes, int64_t piece) {
    const auto size = static_cast<int64_t>(bytes.size());
    for (int64_t offset = 0; offset < size; offset += piece) {
      const int64_t count = piece < size - offset ? piece : size - offset;
      const int error = qqn_checkpoint_write(solver, offset, bytes.data() + offset, count);
      if (error != QQN_OK) return error;
    }
    event = qqn_pending(solver);
    return QQN_OK;
  }

  qqn_solver* solver;
  int n;
  int prepared = 0;
  int event = QQN_FINISHED;
  std::vector<double> x[2] = {std::vector<double>(n), std::vector<double>(n)};
  std::vector<double> g[2] = {std::vector<double>(n), std::vector<double>(n)};
};

/// Methods that between them use every part that has state.
inline std::vector<Choices> methods() {
  std::vector<Choices> all = {
      {},
      {{QQN_MODEL, QQN_MODEL_DENSE}},
      {{QQN_MODEL, QQN_MODEL_FLOAT_SWEEPS}},
      {{QQN_MODEL, QQN_MODEL_FLOAT_SWEEPS}, {QQN_SEARCH, QQN_SEARCH_BRENT}},
      {{QQN_MODEL, QQN_MODEL_FLOAT_SWEEPS}, {QQN_LEAST_MEMORY, 1}},
      {{QQN_LEAST_MEMORY, 1}},
      {{QQN_SINGLE_PRECISION, 1}},
      {{QQN_SCALING, QQN_SCALING_GIVEN_OPERATOR}},
      {{QQN_CURVE, QQN_CURVE_MOMENTUM}, {QQN_TRUST_RADIUS, 0.1}, {QQN_TRUST_ADAPTS, 1}},
      {{QQN_LEG, QQN_LEG_EQUAL_MAGNITUDE}, {QQN_RANGE, QQN_RANGE_UP_TO_TWO}, {QQN_WARM_UP, 2}},
      {{QQN_END_POINT, QQN_END_SWARM}},
      {{QQN_END_POINT, QQN_END_RANDOM}},
      {{QQN_END_POINT, QQN_END_ADAM},
       {QQN_CURVE, QQN_CURVE_STRAIGHT},
       {QQN_SEARCH, QQN_SEARCH_FIXED_STEP}}};
  for (const int search :
       {QQN_SEARCH_MORE_THUENTE, QQN_SEARCH_BACKTRACKING, QQN_SEARCH_CUBIC_QUADRATIC,
        QQN_SEARCH_BISECTION, QQN_SEARCH_GOLDEN_SECTION, QQN_SEARCH_BRENT,
        QQN_SEARCH_WOLFE_THEN_BRENT}) {
    all.push_back({{QQN_SEARCH, search}});
  }
  for (Choices& choices : all) {
    choices.emplace_back(QQN_MEMORY, 3);
    choices.emplace_back(QQN_MAX_EVALUATIONS, 150);
  }
  return all;
}

}  // namespace qqn::test
