#include "solver/checkpoint.h"

#include <algorithm>
#include <cstring>

namespace qqn {
namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "images are copied without swapping");

constexpr int64_t kMagic = 0x45524f434e5151;  // "QQNCORE"
constexpr int64_t kVersion = 1;

/// Walks the whole state, and copies the part of it that lies in one piece of the image.
class Piece final : public Archive {
 public:
  Piece(int64_t offset, int64_t count, int8_t* out, const int8_t* in)
      : offset_(offset), count_(count), out_(out), in_(in) {}

  void walk(Solver& solver) {
    constant(kMagic);
    constant(kVersion);
    solver.visit(*this);
  }

  void number(double& value) override { array(&value, 8); }

  void integer(int64_t& value, int64_t least, int64_t most) override {
    int64_t word = value;
    array(&word, 8);
    if (word >= least && word <= most) {
      value = word;
    } else {
      valid_ = false;
    }
  }

  void array(void* data, int64_t bytes) override {
    const int64_t begin = std::max(position_, offset_);
    const int64_t end = std::min(position_ + bytes, offset_ + count_);
    if (begin < end) {
      int8_t* state = static_cast<int8_t*>(data) + (begin - position_);
      if (out_ != nullptr) std::memcpy(out_ + (begin - offset_), state, end - begin);
      if (in_ != nullptr) std::memcpy(state, in_ + (begin - offset_), end - begin);
    }
    position_ += (bytes + 7) / 8 * 8;
  }

  int64_t position() const { return position_; }
  bool valid() const { return valid_; }

 private:
  int64_t offset_;
  int64_t count_;
  int8_t* out_;
  const int8_t* in_;
  int64_t position_ = 0;
  bool valid_ = true;
};

}  // namespace

int64_t imageSize(Solver& solver) {
  Piece none(0, 0, nullptr, nullptr);
  none.walk(solver);
  return none.position();
}

void readImage(Solver& solver, int64_t offset, int8_t* bytes, int64_t count) {
  std::fill_n(bytes, count, 0);  // for the padding
  Piece(offset, count, bytes, nullptr).walk(solver);
}

bool writeImage(Solver& solver, int64_t offset, const int8_t* bytes, int64_t count) {
  Piece piece(offset, count, nullptr, bytes);
  piece.walk(solver);
  return piece.valid();
}

}  // namespace qqn
