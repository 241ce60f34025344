#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>

namespace qqn {

/// Zeroed memory aligned to a cache line. A large buffer takes pages only as it is written.
class Buffer {
 public:
  Buffer() = default;
  /// Throws std::bad_alloc. Memory that is `lent` is used instead, as it is.
  explicit Buffer(int64_t doubles, double* lent = nullptr);

  double* data() const { return data_; }

  /// The distance, in doubles, at which to lay out vectors of `bytes` each: aligned, and staggered
  /// so that vectors streamed together do not compete for the same cache sets.
  static int64_t stride(int64_t bytes);

 private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };

  std::unique_ptr<void, Free> memory_;
  double* data_ = nullptr;
};

}  // namespace qqn
