#include "path/path.h"

namespace qqn {

double rangeLimit(int kind) {
  if (kind == QQN_RANGE_PREDICTED_DECREASE || kind == QQN_RANGE_UNBOUNDED) return HUGE_VAL;
  if (kind == QQN_RANGE_UP_TO_ONE) return 1;
  return kind == QQN_RANGE_UP_TO_TWO ? 2 : 0;
}

Path::Path(Space& space, Heading& heading, const Settings& settings)
    : space_(space),
      heading_(heading),
      curve_(*curveFor(settings.whole(QQN_CURVE))),
      range_(settings.whole(QQN_RANGE)),
      leg_(legFor(settings.whole(QQN_LEG))),
      legParameter_(settings[QQN_LEG_PARAMETER]),
      lazyLeg_(settings.whole(QQN_LEG) == QQN_LEG_CAUCHY && curve_.key == QQN_CURVE_QUADRATIC &&
               range_ == QQN_RANGE_PREDICTED_DECREASE),
      region_(settings),
      legStep_(space.size()) {}

double Path::begin(Point at, double endSlope) {
  endSlope_ = endSlope;
  shape_ = curve_.key == QQN_CURVE_STRAIGHT ? kStraight : kUndecided;
  if (shape_ == kUndecided && (!lazyLeg_ || !(endSlope < 0) || region_.active())) buildLeg(at);
  limit_ = rangeLimit(range_);
  if (region_.active()) {
    region_.measure(space_, heading_.step(), shape_ == kStraight ? nullptr : legStep_.data(),
                    curve_.key == QQN_CURVE_MOMENTUM ? heading_.lastStep() : nullptr);
    limit_ = region_.limit(limit_, [this](double parameter) { return weightsAt(parameter); });
  }
  if (shape_ != kInT) return endSlope;
  const Weights tangent = curve_.tangent(0);
  return tangent.end * endSlope + tangent.leg * legSlope_;
}

void Path::buildLeg(Point at) {
  legFactor_ = leg_(space_, heading_, at, legParameter_, legStep_.data());
  legSlope_ = legFactor_ > 0 ? legFactor_ * confine(space_, at, legStep_.data()) : 0;
  if (!(legSlope_ < 0) || std::isinf(legSlope_)) {
    shape_ = kStraight;
    return;
  }
  if (lazyLeg_ && endSlope_ < 0 && legSlope_ < endSlope_) {
    legFactor_ *= endSlope_ / legSlope_;  // the leg never predicts more than the full step
    legSlope_ = endSlope_;
  }
  // sigma rises with t only while p'b / p'd is below 2.
  const bool inSigma = curve_.key == QQN_CURVE_QUADRATIC &&
                       range_ == QQN_RANGE_PREDICTED_DECREASE && legSlope_ > 2 * endSlope_;
  shape_ = inSigma ? kInSigma : kInT;
}

/// Past the end point the default range goes straight on, since the parabola turns back uphill.
bool Path::onLine(double parameter) const {
  if (shape_ == kStraight || shape_ == kUndecided) return true;
  return parameter >= 1 && range_ == QQN_RANGE_PREDICTED_DECREASE;
}

Weights Path::weightsAt(double parameter) const {
  if (onLine(parameter)) return {parameter};
  const double t = shape_ == kInT ? parameter : parameterAt(parameter, legSlope_ / endSlope_);
  Weights weights = curve_.at(t);
  weights.leg *= legFactor_;
  return weights;
}

Weights Path::tangentAt(double parameter) const {
  double t = parameter;
  double speed = 1;  // dt / dsigma
  if (shape_ == kInSigma) {
    const double rho = legSlope_ / endSlope_;
    t = parameterAt(parameter, rho);
    speed = 1 / (rho + 2 * (1 - rho) * t);
  }
  const Weights tangent = curve_.tangent(t);
  return {speed * tangent.end, speed * tangent.leg * legFactor_, speed * tangent.momentum};
}

Blend Path::blend(Weights weights) const {
  return {{weights.end, heading_.step()},
          {weights.leg, legStep_.data()},
          {weights.momentum, heading_.lastStep()}};
}

void Path::moveTo(Point at, double parameter, double* trial) {
  if (shape_ == kUndecided && parameter < 1) buildLeg(at);
  const Weights weights = weightsAt(parameter);
  place(space_, at, blend(region_.active() ? region_.confined(weights) : weights), trial);
}

double Path::slopeAt(Point at, Point trial, const Sample& sample) {
  // The path has a corner at 1. The slope wanted there is that of the side the search goes on to.
  const bool turnsBack = sample.t == 1 && !(sample.decreases() && sample.remaining < 0);
  if (shape_ == kUndecided && turnsBack) buildLeg(at);
  const bool straight = shape_ == kStraight || (onLine(sample.t) && !turnsBack);
  if (straight && !space_.box().limited()) return sample.remaining / sample.t;
  return slopeAlong(space_, at, trial, blend(straight ? Weights{1} : tangentAt(sample.t)));
}

void Path::taken(const Sample& sample) {
  if (!region_.active()) return;
  region_.adapt(sample, weightsAt(sample.t), sample.t < 0.5 * std::min(1.0, limit_));
}

void Path::visit(Archive& archive) {
  archive.choice(shape_, kShapes - 1);
  archive.numbers(endSlope_, legSlope_, legFactor_, limit_);
  if (shape_ == kInSigma || shape_ == kInT) archive.doubles(legStep_.data(), space_.size());
}

}  // namespace qqn
