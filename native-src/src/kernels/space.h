#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>

#include "kernels/box.h"
#include "kernels/buffer.h"
#include "kernels/kernels.h"
#include "kernels/pool.h"

namespace qqn {

/// A block's worth of scratch.
struct alignas(64) Scratch {
  operator double*() { return entries; }  // NOLINT(google-explicit-constructor)
  double entries[kBlock + 40];            // the excess staggers neighbours
};

/// The variables that a sweep's body is to work on.
struct Block {
  int64_t begin;
  int size;
  Limits limits;

  Point of(Point point) const { return {point.x + begin, point.g + begin}; }
  bool limited() const { return limits.lower != nullptr; }
};

/// The totals of a sweep: `count` numbers, of which those in [maximaFrom, maximaTo) are maxima of
/// non-negative numbers and the others sums.
struct Totals {
  double* at = nullptr;
  int count = 0;
  int maximaFrom = 0;
  int maximaTo = 0;
};

/// The n variables, and sweeps over them. They are split into chunks that depend on n alone, and
/// the chunks' totals are added in order, so no result depends on the number of threads.
class Space {
 public:
  Space(int64_t n, const Kernels& kernels, const Box& box, int threads, int mostTotals);

  /// How many of `allowed` threads pay for their waking at this size.
  static int usefulThreads(int64_t n, int allowed);
  static int64_t bytes(int64_t n, int mostTotals);

  int64_t size() const { return n_; }
  const Kernels& kernels() const { return kernels_; }
  const Box& box() const { return box_; }
  /// Whether a vector written in one sweep has left the cache by the next.
  bool outgrowsCache() const { return n_ >= 400000; }

  /// Whether a sweep's data comes from memory or from another core.
  bool waitsForData() const { return pool_ != nullptr || n_ >= 150000; }

  /// Calls body(block, totals) for every block, on any thread. The body accumulates.
  template <class Body>
  void sweep(Totals totals, Body body) {
    std::fill_n(totals.at, totals.count, 0.0);
    if (n_ <= kBlock) {
      body(Block{0, static_cast<int>(n_), box_.from(0)}, totals.at);
      return;
    }
    sweepChunks(totals, &body, [](void* erased, const Block& block, double* sums) {
      (*static_cast<Body*>(erased))(block, sums);
    });
  }

  /// A sweep whose body returns its block's share of one sum.
  template <class Body>
  double sum(Body body) {
    double total = 0;
    sweep({&total, 1}, [&](const Block& block, double* sums) { *sums += body(block); });
    return total;
  }

  /// A sweep with no totals.
  template <class Body>
  void each(Body body) {
    sweep({}, [&](const Block& block, double* /*sums*/) { body(block); });
  }

  /// Calls body(i) for every variable.
  template <class Body>
  void eachIndex(Body body) {
    each([&](const Block& block) {
      for (int64_t i = block.begin; i < block.begin + block.size; ++i) body(i);
    });
  }

  /// Lets the workers sleep: the caller is about to evaluate.
  void rest() {
    if (pool_) pool_->rest();
  }

 private:
  using ErasedBody = void (*)(void* body, const Block& block, double* sums);
  void sweepChunks(Totals totals, void* body, ErasedBody call);

  int64_t n_;
  const Kernels& kernels_;
  const Box& box_;
  int64_t chunkSize_;
  int chunks_;
  bool backward_ = false;
  Buffer partials_;
  std::unique_ptr<Pool, Pool::Closer> pool_;
};

}  // namespace qqn
