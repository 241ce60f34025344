#include "end_point/end_point.h"
#include "table.h"

namespace qqn {

EndPointMaker makeMomentum, makeSwarm, makeRandom, makeGradientDescent, makeHeavyBall, makeAdam;

const EndPointKind* endPointFor(int kind) {
  static constexpr EndPointKind kEndPoints[] = {
      {QQN_END_LBFGS, EndPointKind::kModelled, nullptr, 0},
      {QQN_END_MOMENTUM, EndPointKind::kSearched, makeMomentum, 0},
      {QQN_END_SWARM, EndPointKind::kSearched, makeSwarm, 3},
      {QQN_END_RANDOM, EndPointKind::kSearched, makeRandom, 0},
      {QQN_END_GRADIENT_DESCENT, EndPointKind::kFixedRate, makeGradientDescent, 0},
      {QQN_END_HEAVY_BALL, EndPointKind::kFixedRate, makeHeavyBall, 0},
      {QQN_END_ADAM, EndPointKind::kFixedRate, makeAdam, 2},
  };
  return rowOf(kEndPoints, kind);
}

}  // namespace qqn
