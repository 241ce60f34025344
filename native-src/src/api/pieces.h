#pragma once

#include <algorithm>
#include <cmath>
#include <cstring>
#include <vector>

#include "archive.h"

// The archives that copy one piece of an image.

namespace qqn {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "images are copied without swapping");

class Piece : public Archive {
 public:
  Piece(int64_t offset, int64_t count) : offset_(offset), end_(offset + count) {}
  int64_t position() const { return position_; }

 protected:
  /// Passes `bytes` and their padding, and calls copy(into them, into the piece, how many).
  template <class Copy>
  void pass(int64_t bytes, Copy copy) {
    const int64_t begin = std::max(position_, offset_);
    const int64_t end = std::min(position_ + bytes, end_);
    if (begin < end) copy(begin - position_, begin - offset_, end - begin);
    position_ += (bytes + 7) / 8 * 8;
  }

  int64_t offset_;
  int64_t end_;
  int64_t position_ = 0;
};

/// Without a piece it only counts bytes.
class PieceOut final : public Piece {
 public:
  explicit PieceOut(int64_t offset = 0, int64_t count = 0, int8_t* out = nullptr)
      : Piece(offset, count), out_(out) {}

  void word(int64_t value) { array(&value, 8); }
  void number(double& value) override { array(&value, 8); }
  void integer(int64_t& value, int64_t /*least*/, int64_t /*most*/) override { word(value); }
  void array(void* data, int64_t bytes) override {
    pass(bytes, [&](int64_t from, int64_t to, int64_t count) {
      if (out_ != nullptr) std::memcpy(out_ + to, static_cast<int8_t*>(data) + from, count);
    });
  }
  void floats(float* data, int64_t count, double unit, bool positive) override {
    pass(8 * count, [&](int64_t from, int64_t to, int64_t bytes) {
      for (int64_t done = 0; out_ != nullptr && done < bytes; done += 8) {
        const float stored = data[(from + done) / 8];
        const double entry = unit * (positive ? std::abs(stored) : stored);
        std::memcpy(out_ + to + done, &entry, 8);
      }
    });
  }

 private:
  int8_t* out_;
};

/// Keeps the words that lie outside arrays, so that each walk retraces the last and goes further.
/// Past the piece, or a fault, it changes nothing.
class PieceIn final : public Piece {
 public:
  PieceIn(int64_t offset, int64_t count, const int8_t* in, std::vector<int64_t>& words)
      : Piece(offset, count), in_(in), words_(words) {}

  bool valid() const { return valid_; }
  /// Whether all that has been visited has arrived, and is valid.
  bool reading() const { return valid_ && position_ <= end_; }
  void skipTo(int64_t position) { position_ = position; }

  int64_t word(int64_t least = INT64_MIN, int64_t most = INT64_MAX) {
    int64_t value = least;
    integer(value, least, most);
    return value;
  }

  void number(double& value) override {
    if (const int64_t bits = word(); reading()) std::memcpy(&value, &bits, 8);
  }

  void integer(int64_t& value, int64_t least, int64_t most) override {
    int64_t stored = 0;
    array(&stored, 8);
    if (!reading()) return;
    if (next_ == words_.size()) words_.push_back(stored);
    stored = words_[next_++];
    require(stored >= least && stored <= most);
    if (valid_) value = stored;
  }

  void array(void* data, int64_t bytes) override {
    pass(bytes, [&](int64_t to, int64_t from, int64_t count) {
      if (valid_) std::memcpy(static_cast<int8_t*>(data) + to, in_ + from, count);
    });
  }

  bool restores() const override { return true; }

  void floats(float* data, int64_t count, double unit, bool positive) override {
    pass(8 * count, [&](int64_t to, int64_t from, int64_t bytes) {
      for (int64_t done = 0; valid_ && done < bytes; done += 8) {
        double entry = 0;
        std::memcpy(&entry, in_ + from + done, 8);
        data[(to + done) / 8] =
            static_cast<float>(std::clamp(entry / unit, positive ? 1e-37 : -1e38, 1e38));
      }
    });
  }

  void require(bool condition) override { valid_ = valid_ && (condition || position_ > end_); }

 private:
  const int8_t* in_;
  std::vector<int64_t>& words_;
  size_t next_ = 0;
  bool valid_ = true;
};

}  // namespace qqn
