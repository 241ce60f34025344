#include "direction/operator_scaling.h"

#include "kernels/vectors.h"

namespace qqn {

void OperatorScaling::ask(Point at, double* question) {
  stage_ = kGradient;
  scaledGradient(space_, at, 1, nullptr, question);
}

bool OperatorScaling::answer(Point at, double* product, double* question, double* r) {
  keepFree(space_, at, product);
  const int newest = model_.history().count() - 1;
  if (stage_ == kGradient) copy(space_, product, gradient_.data());
  if (newest < 0) return false;
  if (stage_ == kGradient) {
    writeNewestChange(at, question);
    stage_ = kChange;
    return true;
  }
  if (stage_ == kChange) {
    gamma_ = model_.triangle().column(newest)[newest] / dot(space_, question, product);
    copy(space_, r, question);
    stage_ = kMiddle;
    return true;
  }
  copy(space_, product, r);
  model_.rescaled(at, r, gamma_);
  return false;
}

void OperatorScaling::writeNewestChange(Point at, double* out) {
  const History& history = model_.history();
  space_.each([&](const Block& block) {
    Scratch scratch;  // D is all ones
    const double* free = onFree(space_, block, at, model_.diagonal() + block.begin, scratch);
    history.read(kY, history.count() - 1, block, free, out + block.begin);
  });
}

void OperatorScaling::visit(Archive& archive) {
  archive.choice(stage_, kMiddle);
  archive.number(gamma_);
  archive.doubles(gradient_.data(), space_.size());
}

}  // namespace qqn
