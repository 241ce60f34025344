#pragma once

#include "api/handle.h"

// A solver's image, as docs/formats.md describes it. It is never held whole: each piece walks
// all of the state, and copies the part that lies within it.

namespace qqn {

/// The size of an image with its padding. It depends on the settings alone.
int64_t imageRoom(const Problem& problem);
void readImage(qqn_solver& handle, int64_t offset, int8_t* bytes, int64_t count);
/// Reads any version. Returns false if the piece holds what this solver cannot have.
bool writeImage(qqn_solver& handle, int64_t offset, const int8_t* bytes, int64_t count);

}  // namespace qqn
