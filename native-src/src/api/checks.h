#pragma once

#include <cstdio>
#include <stdexcept>

#include "problem.h"

// What a caller may choose. A refusal is a std::invalid_argument.

namespace qqn {

template <class... Values>
[[noreturn]] void refuse(const char* format, Values... values) {
  char message[160];
  std::snprintf(message, sizeof message, format, values...);
  throw std::invalid_argument(message);
}

void setVector(Problem& problem, int vector, const double* values, int64_t count);
void checkCombination(const Problem& problem);
void checkBounds(const Box& box);

}  // namespace qqn
