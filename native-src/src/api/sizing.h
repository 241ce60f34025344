#pragma once

#include <bitset>

#include "problem.h"

namespace qqn {

/// The options that the caller has set.
using Given = std::bitset<sizeof(Settings) / sizeof(double)>;

/// Sets the model and its depth, where they are not given. docs/algorithm.md has the rules.
void chooseModel(Problem& problem, const Given& given);

}  // namespace qqn
