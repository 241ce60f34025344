#pragma once

#include "kernels/space.h"

namespace qqn {

/// Where a kernel writes one block of a vector: in place, or, when the vector will have left the
/// cache before it is read, to scratch that then goes straight to memory. That saves loading the
/// old contents, which is a tenth of a large iteration's traffic.
class Output {
 public:
  Output(const Space& space, void* target, int bytes)
      : space_(space), target_(target), bytes_(bytes) {}
  Output(const Space& space, double* vector, const Block& block)
      : Output(space, vector + block.begin, 8 * block.size) {}
  ~Output() {
    if (staged()) space_.kernels().writeThrough(bytes_, scratch_.entries, target_);
  }
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;

  bool staged() const { return space_.outgrowsCache(); }
  template <class T = double>
  T* data() {
    return static_cast<T*>(staged() ? scratch_.entries : target_);
  }

 private:
  Scratch scratch_;
  const Space& space_;
  void* target_;
  int bytes_;
};

}  // namespace qqn
