#include "kernels/space.h"

namespace qqn {
namespace {

constexpr int64_t kMostChunks = 128;
constexpr int64_t kLeastBlocksPerChunk = 4;
constexpr int64_t kVariablesPerThread = 16384;

int64_t divideUp(int64_t a, int64_t b) { return (a + b - 1) / b; }

int64_t chunkSize(int64_t n) {
  return kBlock * std::max(kLeastBlocksPerChunk, divideUp(n, kBlock * kMostChunks));
}

/// Each chunk's totals get cache lines of their own.
int64_t padded(int totals) { return divideUp(totals, 16) * 16; }

}  // namespace

Space::Space(int64_t n, const Kernels& kernels, const Box& box, int threads, int mostTotals)
    : n_(n),
      kernels_(kernels),
      box_(box),
      chunkSize_(chunkSize(n)),
      chunks_(static_cast<int>(divideUp(n, chunkSize_))),
      partials_(bytes(n, mostTotals) / 8),
      pool_(threads > 1 ? new Pool(threads - 1) : nullptr) {}

int Space::usefulThreads(int64_t n, int allowed) {
  const int64_t useful = std::min(n / kVariablesPerThread, kMostChunks / 4);
  return static_cast<int>(std::clamp<int64_t>(useful, 1, allowed));
}

int64_t Space::bytes(int64_t n, int mostTotals) {
  return n <= kBlock ? 0 : 8 * divideUp(n, chunkSize(n)) * padded(mostTotals);
}

void Space::sweepChunks(Totals totals, void* body, ErasedBody call) {
  const int64_t width = padded(totals.count);
  auto sweepChunk = [&](int chunk) {
    double* sums = partials_.data() + chunk * width;
    std::fill_n(sums, totals.count, 0.0);
    const int64_t end = std::min(n_, (chunk + 1) * chunkSize_);
    for (int64_t begin = chunk * chunkSize_; begin < end; begin += kBlock) {
      const auto size = static_cast<int>(std::min<int64_t>(kBlock, end - begin));
      call(body, Block{begin, size, box_.from(begin)}, sums);
    }
#if defined(__x86_64__)
    if (outgrowsCache()) __builtin_ia32_sfence();  // for Kernels::writeThrough
#endif
  };
  if (pool_) {
    pool_->run(
        chunks_, [](void* f, int task) { (*static_cast<decltype(sweepChunk)*>(f))(task); },
        &sweepChunk);
  } else {
    // Sweeps alternate in direction, so each begins with what the last one left in cache.
    backward_ = !backward_;
    for (int k = 0; k < chunks_; ++k) sweepChunk(backward_ ? chunks_ - 1 - k : k);
  }
  for (int chunk = 0; chunk < chunks_; ++chunk) {
    const double* sums = partials_.data() + chunk * width;
    for (int k = 0; k < totals.count; ++k) {
      const bool maximum = k >= totals.maximaFrom && k < totals.maximaTo;
      totals.at[k] = maximum ? std::max(totals.at[k], sums[k]) : totals.at[k] + sums[k];
    }
  }
}

}  // namespace qqn
