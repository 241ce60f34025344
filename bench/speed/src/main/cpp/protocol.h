// The worker's side of the conversation that Worker.java describes.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <iostream>
#include <utility>

namespace bench {

constexpr int kMemory = 10;

inline double Nanos() {
  static const auto origin = std::chrono::steady_clock::now();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - origin)
      .count();
}

inline void Reply(std::initializer_list<std::pair<const char*, double>> figures) {
  for (const auto& [name, figure] : figures) std::printf("%s=%.17g ", name, figure);
  std::printf("\n");
  std::fflush(stdout);
}

// Waits for the next turn and returns its amount of work. The end of input ends the process.
inline std::int64_t NextTurn() {
  std::int64_t amount = 0;
  if (!(std::cin >> amount)) std::_Exit(0);
  return amount;
}

[[noreturn]] inline void Fail(const char* message) {
  std::cerr << message << '\n';
  std::_Exit(1);
}

}  // namespace bench
