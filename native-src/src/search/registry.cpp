#include "qqn/qqn.h"
#include "search/solvers.h"

namespace qqn {

std::unique_ptr<Search> makeSearch(int kind) {
  // clang-format off
  switch (kind) {
    case QQN_SEARCH_STRONG_WOLFE: return makeStrongWolfe();
    case QQN_SEARCH_MORE_THUENTE: return makeMoreThuente();
    case QQN_SEARCH_BACKTRACKING: return makeBacktracking();
    case QQN_SEARCH_CUBIC_QUADRATIC: return makeCubicQuadratic();
    case QQN_SEARCH_BISECTION: return makeBisection();
    case QQN_SEARCH_GOLDEN_SECTION: return makeGoldenSection();
    case QQN_SEARCH_BRENT: return makeBrent();
    case QQN_SEARCH_WOLFE_THEN_BRENT: return makeWolfeThenBrent();
    case QQN_SEARCH_FIXED_STEP: return makeFixedStep();
    default: return nullptr;
  }
  // clang-format on
}

}  // namespace qqn
