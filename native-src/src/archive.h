#pragma once

#include <cstdint>

namespace qqn {

/// Visits the state of a part, to save it or to restore it. The visits are the format of
/// docs/formats.md. Their number may depend only on the settings and on earlier visits, and a
/// walk may be repeated, because an image is copied by pieces.
class Archive {
 public:
  virtual ~Archive() = default;
  /// A restored number may be anything, NaN included.
  virtual void number(double& value) = 0;
  /// A restored integer outside [least, most] makes the checkpoint invalid.
  virtual void integer(int64_t& value, int64_t least, int64_t most) = 0;
  /// Bulk data, which must stay where it is until the checkpoint has been copied.
  virtual void array(void* data, int64_t bytes) = 0;
  /// Floats that are stored as doubles, times `unit`; if `positive`, as magnitudes.
  virtual void floats(float* /*data*/, int64_t /*count*/, double /*unit*/, bool /*positive*/) {}
  virtual bool restores() const { return false; }
  /// Makes a restored checkpoint invalid unless the condition holds.
  virtual void require(bool /*condition*/) {}

  template <class... Doubles>
  void numbers(Doubles&... values) {
    (number(values), ...);
  }

  /// An int, bool or enum in [0, most].
  template <class T>
  void choice(T& value, int64_t most) {
    auto wide = static_cast<int64_t>(value);
    integer(wide, 0, most);
    value = static_cast<T>(wide);
  }

  void counter(int64_t& value) { integer(value, 0, INT64_MAX / 2); }
  void doubles(double* values, int64_t count) { array(values, count * 8); }
  void flag(bool& value) { choice(value, 1); }
};

}  // namespace qqn
