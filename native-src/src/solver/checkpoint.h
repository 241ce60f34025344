#pragma once

#include <cstdint>

#include "solver/solver.h"

// A solver's image: 8-byte little-endian words, in the order of Solver::visit. docs/formats.md has
// the layout. A change to it needs a new version, and a reader for the old one.

namespace qqn {

int64_t imageSize(Solver& solver);
void readImage(Solver& solver, int64_t offset, int8_t* bytes, int64_t count);
/// Returns false if the piece holds a value that this solver cannot have.
bool writeImage(Solver& solver, int64_t offset, const int8_t* bytes, int64_t count);

}  // namespace qqn
