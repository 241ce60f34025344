#include "kernels/buffer.h"

#include <new>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace qqn {
namespace {

constexpr size_t kLine = 64;
constexpr size_t kHugePage = size_t{2} << 20;

}  // namespace

Buffer::Buffer(int64_t doubles, double* lent) : data_(lent) {
  if (doubles == 0 || lent != nullptr) return;
  const size_t bytes = static_cast<size_t>(doubles) * sizeof(double);
  const size_t alignment = bytes >= 2 * kHugePage ? kHugePage : kLine;
  size_t room = bytes + alignment;
  memory_.reset(std::calloc(room, 1));
  void* start = memory_.get();
  if (start == nullptr) throw std::bad_alloc();
  data_ = static_cast<double*>(std::align(alignment, bytes, start, room));
#if defined(MADV_HUGEPAGE)
  if (alignment == kHugePage) madvise(data_, bytes, MADV_HUGEPAGE);
#endif
}

int64_t Buffer::stride(int64_t bytes) {
  constexpr int64_t kLinesPerPage = 64;
  constexpr int64_t kStagger = 5;
  int64_t lines = (bytes + 63) / 64;
  if (lines >= kLinesPerPage) lines += (kStagger - lines) & (kLinesPerPage - 1);
  return lines * 8;
}

}  // namespace qqn
