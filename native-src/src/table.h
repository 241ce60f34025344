#pragma once

#include <cstddef>

namespace qqn {

/// The row with this `key`, or null. Enumerators are frozen, so their order may mean nothing: what
/// is true of one is written in its row.
template <class Row, size_t kRows, class Key>
constexpr const Row* rowOf(const Row (&table)[kRows], Key key) {
  for (const Row& row : table) {
    if (row.key == key) return &row;
  }
  return nullptr;
}

}  // namespace qqn
