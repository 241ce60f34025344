// The tasks of Task.java, for a peer with
//   Peer(n, pairs, bounded, tolerance), double* x() and void Minimize(objective).
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <string>
#include <vector>

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

#include "meter.h"
#include "problems.h"
#include "protocol.h"
#include "solutions.h"

namespace bench {

template <typename Peer>
void StartSprings(Peer& peer, std::size_t n, bool bounded) {
  for (std::size_t i = 0; i < n; ++i) peer.x()[i] = SpringsStart(i, n, bounded);
}

template <typename Objective>
double ValueAt(const double* x, std::size_t n, Objective objective) {
  std::vector<double> gradient(n);
  return objective(x, gradient.data(), n);
}

template <typename Peer>
[[noreturn]] void Sweep(std::size_t n, bool bounded) {
  Peer peer(n, kMemory, bounded, 0);
  StartSprings(peer, n, bounded);
  const double first = ValueAt(peer.x(), n, Springs);
#ifdef __GLIBC__
  malloc_trim(0);  // The harness is about to note how much memory we start from.
#endif
  Reply({{"first", first}});
  for (Meter meter(n);; meter.EndRun()) {
    peer.Minimize(meter);
    StartSprings(peer, n, bounded);
  }
}

template <typename Peer>
[[noreturn]] void Latency(std::size_t n) {
  Peer peer(n, kMemory, false, 1e-6);
  std::vector<double> start(n);
  for (std::size_t i = 0; i < n; ++i) start[i] = RosenbrockStart(i);
  Reply({{"first", ValueAt(start.data(), n, Rosenbrock)}});
  auto objective = [n](const double* x, double* gradient) { return Rosenbrock(x, gradient, n); };
  std::vector<double> times;
  while (true) {
    const double duration = 1e6 * static_cast<double>(NextTurn());
    times.clear();
    const double began = Nanos();
    for (double now = began; now - began < duration;) {
      const double before = now;
      std::copy(start.begin(), start.end(), peer.x());
      peer.Minimize(objective);
      now = Nanos();
      times.push_back(now - before);
    }
    const auto count = static_cast<double>(times.size());
    std::sort(times.begin(), times.end());
    auto quantile = [&](double p) { return times[static_cast<std::size_t>(p * count)]; };
    Reply({{"nanos", quantile(0.5)}, {"p90", quantile(0.9)}, {"p99", quantile(0.99)}});
  }
}

template <typename Peer>
int Main(int argc, char** argv) {
  if (argc != 4) Fail("Arguments: TASK N PAIRS");
#ifdef __GLIBC__
  // Keep freed memory, or a solver that allocates in its loop pays for page faults every time.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
#endif
  try {
    const std::string task = argv[1];
    const std::size_t n = std::stoul(argv[2]);
    if (task == "SWEEP" || task == "BOUNDED") Sweep<Peer>(n, task == "BOUNDED");
    if (task == "LATENCY") Latency<Peer>(n);
    Solutions<Peer>(task, n, std::stoi(argv[3])).Serve();
  } catch (const std::exception& error) {
    Fail(error.what());
  }
}

}  // namespace bench
