#pragma once

#include "search/search.h"

namespace qqn {

/// Ends at a point that meets the strong Wolfe conditions on the chord.
std::unique_ptr<Search> makeStrongWolfe();

/// Moré and Thuente (1994), with their mu as `decrease` and their eta as `curvature`.
std::unique_ptr<Search> makeMoreThuente(double decrease = kDecrease, double curvature = kCurvature);

/// Ends at the first sufficient decrease. It goes beyond t = 1 only if that step leaves x as it is.
std::unique_ptr<Search> makeBacktracking();

/// These four end at a local minimum.
std::unique_ptr<Search> makeCubicQuadratic();
std::unique_ptr<Search> makeBisection();
std::unique_ptr<Search> makeGoldenSection();
std::unique_ptr<Search> makeBrent();

/// Strong Wolfe, and Brent's minimizer if that finds no Wolfe point.
std::unique_ptr<Search> makeWolfeThenBrent();

/// Takes the first trial.
std::unique_ptr<Search> makeFixedStep();

}  // namespace qqn
