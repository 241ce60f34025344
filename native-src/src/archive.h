#pragma once

#include <cstdint>

namespace qqn {

/// Visits the state of a part, to save it or to restore it. The order of the visits is the
/// checkpoint format, and their number may depend on the settings alone.
class Archive {
 public:
  virtual ~Archive() = default;
  /// A restored number may be anything, NaN included.
  virtual void number(double& value) = 0;
  /// A restored integer outside [least, most] makes the checkpoint invalid.
  virtual void integer(int64_t& value, int64_t least, int64_t most) = 0;
  /// Bulk data, which must stay where it is until the checkpoint has been copied.
  virtual void array(void* data, int64_t bytes) = 0;

  template <class... Doubles>
  void numbers(Doubles&... values) {
    (number(values), ...);
  }

  /// An int, bool or enum in [0, most].
  template <class T>
  void choice(T& value, T most) {
    auto wide = static_cast<int64_t>(value);
    integer(wide, 0, static_cast<int64_t>(most));
    value = static_cast<T>(wide);
  }

  void counter(int64_t& value) { integer(value, 0, INT64_MAX / 2); }

  /// A value that a checkpoint must agree with.
  void constant(int64_t value) { integer(value, value, value); }

  void doubles(double* values, int64_t count) { array(values, count * 8); }

  void flag(bool& value) { choice(value, true); }
};

}  // namespace qqn
