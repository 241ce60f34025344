// The streaming floor: the memory traffic of an iteration in doubles, with one addition a number.
// With memory m that is 3m + 10 vectors read and 6 written, out of a working set of 2m + 10.
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <vector>

#include "protocol.h"

namespace {

using bench::kMemory;
using Line = double __attribute__((vector_size(64)));

// Adds up `Columns` history columns and four work vectors, and stores the sum twice.
template <int Columns>
void Pass(Line* const* history, Line* const* work, Line* first, Line* second, std::size_t lines) {
  std::array<const Line*, Columns + 4> in{};
  for (int j = 0; j < Columns + 4; ++j) in[j] = j < Columns ? history[j] : work[j - Columns];
  for (std::size_t i = 0; i < lines; ++i) {
    Line sum = in[0][i];
#pragma GCC unroll 16
    for (int j = 1; j < Columns + 4; ++j) sum += in[j][i];
    first[i] = second[i] = sum * (1.0 / (Columns + 4));
  }
}

class Streams {
 public:
  explicit Streams(std::size_t n) : lines_((n + 7) / 8) {
    // Five lines past a whole number of pages, so that the vectors use different cache sets.
    const std::size_t stride = (lines_ + 63) / 64 * 64 + 5;
    storage_.assign(stride * vectors_.size(), Aligned{Line{} + 1});
    for (std::size_t j = 0; j < vectors_.size(); ++j) vectors_[j] = &storage_[j * stride].line;
  }

  void Iterate() {
    Line* const* s = vectors_.data();
    Line* const* y = s + kMemory;
    Line* const* work = y + kMemory;
    Pass<kMemory - 1>(s, work, s[kMemory - 1], y[kMemory - 1], lines_);
    Pass<kMemory - 1>(y, work + 3, work[5], work[6], lines_);
    Pass<kMemory>(s, work + 6, work[8], work[9], lines_);
  }

 private:
  struct alignas(64) Aligned {
    Line line;
  };

  std::size_t lines_;
  std::vector<Aligned> storage_;
  std::array<Line*, 2 * kMemory + 10> vectors_{};
};

}  // namespace

int main(int argc, char** argv) {
  if (argc != 4) bench::Fail("Arguments: TASK N PAIRS");
  const std::size_t n = std::strtoul(argv[2], nullptr, 10);
  bench::Reply({{"ready", 1}});
  std::int64_t iterations = bench::NextTurn();
  for (Streams streams(n);; iterations = bench::NextTurn()) {
    if (iterations >= 10) streams.Iterate();  // Refills the caches, as the solvers' meter allows.
    const double began = bench::Nanos();
    for (std::int64_t i = 0; i < iterations; ++i) streams.Iterate();
    const double elapsed = bench::Nanos() - began;
    bench::Reply({{"nanos", elapsed / static_cast<double>(iterations) / static_cast<double>(n)}});
  }
}
