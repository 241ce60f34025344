#include "direction/end_point.h"

namespace qqn {

using EndPointMaker = std::unique_ptr<EndPoint>(Space&, const Settings&);
EndPointMaker makeMomentum, makeSwarm, makeRandom, makeAdam;

namespace {

struct Registered {
  EndPointMaker* make;
  int vectors;
};

/// In the order of qqn_end_point.
constexpr Registered kEndPoints[] = {
    {nullptr, 0},       // L-BFGS
    {makeMomentum, 0},  // momentum
    {makeSwarm, 3},     // swarm
    {makeRandom, 0},    // random
    {makeMomentum, 0},  // gradient descent
    {makeMomentum, 0},  // heavy ball
    {makeAdam, 2},      // Adam
};

/// The output function of SplitMix64.
uint64_t mix(uint64_t z) {
  z += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return z ^ (z >> 31);
}

}  // namespace

std::unique_ptr<EndPoint> makeEndPoint(Space& space, const Settings& settings) {
  EndPointMaker* make = kEndPoints[settings.whole(QQN_END_POINT)].make;
  return make == nullptr ? nullptr : make(space, settings);
}

int endPointVectors(const Settings& settings) {
  return kEndPoints[settings.whole(QQN_END_POINT)].vectors;
}

double uniform(uint64_t seed, uint64_t draw, uint64_t index) {
  return static_cast<double>(mix(mix(mix(seed) + draw) + index) >> 11) * 0x1p-53;
}

}  // namespace qqn
